import sys

from planner.cli import main

if __name__ == "__main__":  # the solver's child process imports this module too
    sys.exit(main())
