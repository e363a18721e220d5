"""Search ropes, reevings and diameters for the designs that no other beats."""

import argparse
from pathlib import Path
from typing import Any

from ... import calc
from ..arguments import _SHORTCUTS, _apply, _own_file, _setting, add_spec_arguments
from ..console import exit_status, write
from ..documents import read_document
from ..folder import require_usable
from ..inputs import load_catalogue, load_rules
from ..search_files import write_search
from ..search_terminal import render_search
from ..terminal import wrapped


def add_arguments(command: argparse.ArgumentParser) -> None:
    add_spec_arguments(command)
    command.add_argument("-o", "--output", type=Path, metavar="DIR", help="folder for a spec file of each design")
    command.epilog = "Try: ropedrive optimize --load 12t --lift 10 --duty M5 --set search.max_drum_length_mm=1200"


def _request(arguments: argparse.Namespace) -> dict[str, Any]:
    """Flags override the file."""
    data = read_document(arguments.spec, arguments.encoding) if arguments.spec else {}
    flags = {key: getattr(arguments, name.replace("-", "_")) for name, (key, _, _) in _SHORTCUTS.items()}
    flags["report.units"] = arguments.units
    for key, value in [*(pair for pair in flags.items() if pair[1] is not None), *map(_setting, arguments.set)]:
        _apply(data, key, value)
    return data


def run(arguments: argparse.Namespace) -> int:
    data, encoding = _request(arguments), arguments.encoding
    named = {key: _own_file(data, key, getattr(arguments, key), arguments.spec) for key in ("rules", "catalogue")}
    own = {key: path for key, path in named.items() if path}
    rules = load_rules(own["rules"], encoding=encoding) if "rules" in own else None
    catalogue = load_catalogue(own["catalogue"], encoding=encoding) if "catalogue" in own else None
    if arguments.output:
        require_usable(arguments.output)
    result = calc.optimize(data, rules=rules, catalogue=catalogue)
    names = write_search(result, arguments.output, own) if arguments.output else []
    if arguments.json:
        write(result.to_json(), as_data=True)
    else:
        listed = ", ".join([f"{names[0]} to {names[-2]}", names[-1]] if len(names) > 3 else names)
        write(render_search(result) + (f"\n\n{wrapped('Wrote', f'{arguments.output}: {listed}')}" if names else ""))
    return exit_status(result.status)
