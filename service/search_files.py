"""Writes each design of a search as a spec file."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from ..calc.errors import refuse
from ..exporters.files import File, json_bytes, sha256_of
from .folder import write_all

if TYPE_CHECKING:
    from ..calc import SearchResult

RESULT_FILE = "search.json"


def _left_by_a_search(folder: Path) -> set[str]:
    """Its result, and those of its specs that nobody has changed since."""
    try:
        listed = {each["name"]: each["sha256"] for each in json.loads((folder / RESULT_FILE).read_bytes())["files"]}
        specs = (path for path in folder.glob("spec-*.json") if listed.get(path.name) == sha256_of(path.read_bytes()))
        return {RESULT_FILE, *(path.name for path in specs)}
    except (OSError, ValueError, KeyError, TypeError, RecursionError):
        return set()


def _seen_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:
        # It is on another drive.
        return str(file.resolve())


def write_search(result: "SearchResult", folder: Path, own_data: Mapping[str, Path]) -> list[str]:
    """All files or none. `own_data` holds the user's files, by the spec's key: `rules` or `catalogue`."""
    paths = {key: _seen_from(folder, file) for key, file in own_data.items()}
    files = [
        File(f"spec-{number:03}.json", "application/json", json_bytes(found.spec.to_dict() | paths))
        for number, found in enumerate(result.designs, start=1)
    ]
    listing = result.to_dict() | {"files": [file.describe() for file in files]}
    files.append(File(RESULT_FILE, "application/json", json_bytes(listing)))
    # People edit specs, and may well call a request search.json.
    earlier = _left_by_a_search(folder)
    for path in (folder / file.name for file in files if file.name not in earlier):
        if os.path.lexists(path):
            raise refuse("output", f"{path} is not as a search left it; move it, or choose another folder")
    write_all(files, folder, earlier)
    return [file.name for file in files]
