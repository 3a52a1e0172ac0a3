"""The command `chardec`."""

import signal
import sys

from . import _native


def main() -> int:
    # The command has its own handler, and Python's would raise on top of it.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["chardec", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
