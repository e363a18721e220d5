"""The flags that several commands share, and the spec or the inputs that they describe."""

import argparse
import json
import re
from pathlib import Path
from typing import Any

from ..calc import Catalogue, Design, RuleSet, Spec, design
from ..calc.errors import refuse
from ..calc.rules import rule_set_names
from ..calc.validation import quoted
from .documents import names_a_document, read_document
from .inputs import load_catalogue, load_rules

_SHORTCUTS = {
    "rope": ("rope.diameter_mm", "MM", 'rope diameter in mm, or with a unit: "3/4 in"'),
    "reeving": ("reeving", "FALLS/ENDS", "falls / rope ends on the drum, such as 4/2"),
    "load": ("load.rated_kg", "KG", "rated load in kg, or with a unit: 12t"),
    "lift": ("layout.lift_m", "M", "lift in m, or with a unit: 20ft"),
    "duty": ("duty.group", "GROUP", "M1 to M8, or a FEM name"),
    "hook-height": ("assembly.hook_height_m", "M", "of the assembly, above the lowest point"),
}
_LIST_ENTRY = r""""([^"]+)"|'([^']+)'|[^][,\s][^][,]*"""


def add_spec_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("spec", nargs="?", type=Path, metavar="SPEC", help="a TOML, JSON or YAML file")
    for name, (_, metavar, text) in _SHORTCUTS.items():
        command.add_argument(f"--{name}", metavar=metavar, help=text)
    command.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help="any spec key, such as layout.headroom_mm=1780"
    )
    command.add_argument("--rules", metavar="NAME|FILE", help=f"{', '.join(rule_set_names())}, or a rule-set file")
    command.add_argument("--catalogue", metavar="FILE", help="a rope catalogue of your own")
    command.add_argument("--encoding", metavar="NAME", help="code page of a file that is not Unicode, such as cp1250")
    command.add_argument("--json", action="store_true", help="print the result as JSON")


def _as_json_text(entry: re.Match[str]) -> str:
    text = (entry[1] or entry[2] or entry[0]).strip()
    if re.fullmatch(r"[-+\d.]+\s[-+\d.\s]+", text):
        raise ValueError("numbers with no comma between them")
    return json.dumps(text)


def _setting(text: str, field: str = "--set", example: str = "layout.headroom_mm=1780") -> tuple[str, Any]:
    key, equals, value = (part.strip() for part in text.partition("="))
    if not equals or not key:
        raise refuse(field, f"{quoted(text)} must be KEY=VALUE, such as {example}")
    if value.startswith("["):
        try:
            # Each entry is passed on as text, like any other value.
            return key, json.loads(re.sub(_LIST_ENTRY, _as_json_text, value))
        except (ValueError, RecursionError):
            raise refuse(key, f"{quoted(value)} is not a list like [1, 2]") from None
    return key, value or None


def calculation_inputs(texts: list[str]) -> dict[str, Any]:
    inputs: dict[str, Any] = {}
    for key, value in (_setting(text, "calc", "load_kn=100") for text in texts):
        if key in inputs:
            raise refuse(quoted(key), "is given twice; keep one")
        inputs[key] = value
    return inputs


def _apply(data: dict[str, Any], key: str, value: Any) -> None:
    table, _, name = key.partition(".")
    if key == "reeving" and isinstance(data.get(key), dict):
        falls = Spec.parse({"reeving": value}).reeving
        data[key].update(kind=falls.kind, ratio=falls.ratio)
    elif not name:
        data[key] = value
    else:
        if table == "reeving" and isinstance(data.get(table), str):
            data[table] = Spec.parse({table: data[table]}).to_dict()[table]
        if data.get(table) is None:
            data[table] = {}
        if not isinstance(data[table], dict):
            raise refuse(table, f"must be a table of keys, not {quoted(data[table])}")
        data[table][name] = value


def _own_file(data: dict[str, Any], key: str, flag: str | None, spec_file: Path | None) -> Path | None:
    """The file that a flag or the spec names in place of a built-in name. The spec's is relative to the spec."""
    if flag and (names_a_document(flag) or Path(flag).is_file()):
        data.pop(key, None)
        return Path(flag)
    if flag:
        data[key] = flag
    elif isinstance(data.get(key), str) and data[key].isprintable() and names_a_document(data[key]):
        return (spec_file.parent if spec_file else Path()) / str(data.pop(key))
    return None


def design_from(arguments: argparse.Namespace) -> Design:
    """Flags override the file."""
    data = read_document(arguments.spec, arguments.encoding) if arguments.spec else {}
    shortcuts = [(key, getattr(arguments, name.replace("-", "_"))) for name, (key, _, _) in _SHORTCUTS.items()]
    for key, value in [*(pair for pair in shortcuts if pair[1] is not None), *map(_setting, arguments.set)]:
        _apply(data, key, value)
    if not data:
        raise refuse("SPEC", "is missing; name a spec file, or give --rope 18 --reeving 4/2")
    rules: RuleSet | None = None
    catalogue: Catalogue | None = None
    if path := _own_file(data, "rules", arguments.rules, arguments.spec):
        rules = load_rules(path, encoding=arguments.encoding)
    if path := _own_file(data, "catalogue", arguments.catalogue, arguments.spec):
        catalogue = load_catalogue(path, encoding=arguments.encoding)
    return design(data, rules=rules, catalogue=catalogue)
