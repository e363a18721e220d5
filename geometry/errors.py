"""What can go wrong in building a solid. This module loads without the CAD kernel."""


class KernelUnavailableError(ImportError):
    """The CAD kernel cannot be loaded. The message says what to install."""


class GeometryError(RuntimeError):
    """A solid or its file is not what the design says. It is our fault, and nothing is handed out."""


class UnrecognisedError(Exception):
    """A solid is not measured, and why. `doubtful` if it may be a drum or a sheave all the same."""

    def __init__(self, reason: str, doubtful: bool = False) -> None:
        super().__init__(reason)
        self.reason, self.doubtful = reason, doubtful
