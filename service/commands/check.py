"""Size and check a hoist."""

import argparse

from .. import terminal
from ..arguments import add_spec_arguments, design_from
from ..console import exit_status, in_colour, write


def add_arguments(command: argparse.ArgumentParser) -> None:
    add_spec_arguments(command)


def run(arguments: argparse.Namespace) -> int:
    result = design_from(arguments)
    write(result.to_json() if arguments.json else terminal.render(result, in_colour()), as_data=arguments.json)
    return exit_status(result.status)
