"""Answer HTTP requests."""

import argparse
from pathlib import Path

from ..console import PASSED


def add_arguments(serve: argparse.ArgumentParser) -> None:
    serve.add_argument("--host", default="127.0.0.1", help="a loopback address (default: %(default)s)")
    serve.add_argument("--port", type=int, default=8000, metavar="N", help="default: %(default)s")
    serve.add_argument("--data", type=Path, default=Path("ropedrive-data"), metavar="DIR", help="default: %(default)s")
    for name, what in (("rules", "a rule set"), ("catalogue", "a rope catalogue")):
        text = f"{what} that specs may ask for by its name; repeatable"
        serve.add_argument(f"--{name}", action="append", default=[], type=Path, metavar="FILE", help=text)


def run(arguments: argparse.Namespace) -> int:
    from ..server import serve

    serve(arguments.host, arguments.port, arguments.data, arguments.rules, arguments.catalogue)
    return PASSED
