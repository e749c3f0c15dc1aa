"""python -m beamdesign."""

import os
import sys

if __name__ == "__main__":
    # Python puts the current folder first, where a user's numbers.py would stand in for the library of that name.
    if not sys.flags.safe_path and sys.path[0] == os.getcwd():
        sys.path.append(sys.path.pop(0))
    os.environ["PYTHONSAFEPATH"] = "1"  # and so for any worker process

    from beamdesign.cli import main

    main(prog_name="beamdesign")
