"""The `wright` command."""

import os
import signal
import sys

from wright import _core


def main() -> int:
    """Run the command line, with the signals that a program of its own would have."""
    for number in (signal.SIGINT, signal.SIGPIPE):
        signal.signal(number, signal.SIG_DFL)
    return _core.main([os.fsencode(argument) for argument in ["wright", *sys.argv[1:]]])


if __name__ == "__main__":
    sys.exit(main())
