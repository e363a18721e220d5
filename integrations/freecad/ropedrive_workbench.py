"""The workbench: its commands and their dialogs."""

from __future__ import annotations

import json
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui
import ropedrive_freecad as ropedrive
from PySide import QtCore, QtGui
from ropedrive_client import DEFAULT_URL, Client, RopedriveError

_EXAMPLE = {"rope": {"diameter_mm": 18}, "reeving": "2/1", "load": {"rated_kg": 5000}, "layout": {"lift_m": 8}}


def _wait(call: Callable[[], Any]) -> Any:
    """Runs it in a thread, behind a dialog that can be cancelled."""
    outcome: Future[Any] = Future()

    def work() -> None:
        try:
            outcome.set_result(call())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    dialog = QtGui.QProgressDialog("Waiting for the ropedrive server…", "Cancel", 0, 0, FreeCADGui.getMainWindow())
    timer = QtCore.QTimer(dialog)
    timer.timeout.connect(lambda: outcome.done() and dialog.accept())
    timer.start(50)
    dialog.exec_()
    dialog.deleteLater()
    if not outcome.done():
        raise RopedriveError("Cancelled.")
    return outcome.result()


def _dialog(title: str, rows: list[tuple[str, Any]], cancel: bool = True) -> Any:
    dialog, buttons = QtGui.QDialog(FreeCADGui.getMainWindow()), QtGui.QDialogButtonBox
    dialog.setWindowTitle(title)
    layout, box = QtGui.QVBoxLayout(dialog), buttons(buttons.Ok | buttons.Cancel if cancel else buttons.Ok)
    for label, widget in rows:
        if label:
            layout.addWidget(QtGui.QLabel(label))
        layout.addWidget(widget)
    layout.addWidget(box)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return dialog


def _text_box(text: str, width: int) -> Any:
    """Plain text, so that nothing in a name or a message is taken for markup."""
    box = QtGui.QPlainTextEdit(text)
    box.setFont(QtGui.QFontDatabase.systemFont(QtGui.QFontDatabase.FixedFont))
    box.setMinimumSize(width, width // 2)
    return box


def _show(title: str, text: str) -> None:
    FreeCAD.Console.PrintMessage(f"{text}\n")
    box = _text_box(text, 900 if text.count("\n") > 5 else 480)
    box.setReadOnly(True)
    _dialog(title, [("", box)], cancel=False).exec_()


def _with_spec(title: str, hint: str, spec: dict[str, Any] | None, use: Callable[[Any], str]) -> None:
    """Asks for the spec, again after each refusal so that nothing typed is lost, and shows what `use` says."""
    box = _text_box(json.dumps(spec, indent=2, ensure_ascii=False) if spec else "", 600)
    dialog = _dialog(title, [(hint, box)])
    while dialog.exec_():
        try:
            _show(title, use(ropedrive.parse_spec(box.toPlainText())))
            return
        except RopedriveError as error:
            _show(title, str(error))


def insert_part(part: str) -> None:
    document = FreeCAD.ActiveDocument or FreeCAD.newDocument()

    def use(spec: dict[str, Any] | None) -> str:
        feature = ropedrive.insert(document, spec or {}, part, wait=_wait)
        FreeCADGui.SendMsgToActiveView("ViewFit")
        return f"{feature.Label}\n{feature.Verdict}"

    _with_spec(f"Insert a {part}", "The hoist's spec, as JSON or TOML:", ropedrive.spec_of(document) or _EXAMPLE, use)


def selected_shapes() -> list[Any]:
    """A face that is picked stands for its whole part, and a part counts once."""
    shapes = []
    for selection in FreeCADGui.Selection.getSelectionEx("", 0):
        paths = dict.fromkeys(name[: name.rfind(".") + 1] for name in selection.SubElementNames or [""])
        outermost = [path for path in paths if not any(path != other and path.startswith(other) for other in paths)]
        shapes += [ropedrive.placed_shape(selection.Object, path) for path in outermost]
    return shapes


def check_selection() -> None:
    document, shapes = FreeCAD.ActiveDocument, selected_shapes()
    if not shapes:
        raise RopedriveError("Select a drum, a sheave, or a drum with its first sheave.")

    def use(spec: dict[str, Any] | None) -> str:
        result = ropedrive.check(shapes, spec, wait=_wait)
        if spec:
            ropedrive.remember(document, spec)
        return ropedrive.report(result)

    hint = "The hoist's spec, as JSON or TOML. Left empty, the selection is only measured:"
    _with_spec("Check the selection", hint, ropedrive.spec_of(document), use)


def edit_settings() -> None:
    saved = ropedrive.settings()
    url, key = QtGui.QLineEdit(saved.GetString("url") or DEFAULT_URL), QtGui.QLineEdit(saved.GetString("key"))
    key.setEchoMode(QtGui.QLineEdit.Password)
    if _dialog("ropedrive server", [("Address:", url), ("API key, if the server asks for one:", key)]).exec_():
        saved.SetString("url", Client(url.text(), key.text()).url)
        saved.SetString("key", key.text().strip())


class _Command:
    def __init__(self, text: str, tip: str, action: Callable[[], None]) -> None:
        self.text, self.tip, self.action = text, tip, action

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.text, "ToolTip": self.tip}

    def Activated(self) -> None:
        try:
            self.action()
        except RopedriveError as error:
            _show(self.text, str(error))


COMMANDS = {
    "Ropedrive_InsertDrum": _Command("Insert drum", "Design a hoist and insert its drum", partial(insert_part, "drum")),
    "Ropedrive_InsertSheave": _Command(
        "Insert sheave", "Design a hoist and insert its sheave", partial(insert_part, "sheave")
    ),
    "Ropedrive_Check": _Command("Check selection", "Measure and check the selected parts", check_selection),
    "Ropedrive_Settings": _Command("Server", "Set the server's address and API key", edit_settings),
}


class RopedriveWorkbench(FreeCADGui.Workbench):
    MenuText = "ropedrive"
    ToolTip = "Drums and sheaves for wire rope"

    def Initialize(self) -> None:
        for name, command in COMMANDS.items():
            FreeCADGui.addCommand(name, command)
        self.appendToolbar("ropedrive", list(COMMANDS))
        self.appendMenu("ropedrive", list(COMMANDS))

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
