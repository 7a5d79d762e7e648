"""Do what ``sage -t`` does, which not every launcher offers."""

import os
import sys
from importlib.util import find_spec

if __name__ == "__main__":
    # In SageMath 9.5 the command line of the doctester is a script, which the launcher puts on the PATH.
    command = [sys.executable, "-m", "sage.doctest"] if find_spec("sage.doctest.__main__") else ["sage-runtests"]
    os.execvp(command[0], [*command, *sys.argv[1:]])
