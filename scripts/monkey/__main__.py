"""Lets a monkey loose on the window, and reports exceptions, warnings, crashes, freezes, leaks and orphaned processes.

A seed fixes its choices, but not how soon background work ends, so two runs may part ways. It exits with 1 on a fault.
"""

import argparse
import sys

from scripts.monkey.keeper import keep
from scripts.monkey.outing import PLANS, Outing


def main() -> int:
    parser = argparse.ArgumentParser("python -m scripts.monkey", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    length = parser.add_mutually_exclusive_group()
    length.add_argument("--minutes", type=float, default=10, help="10 by default")
    length.add_argument("--steps", type=int)
    parser.add_argument("--plans", nargs="+", choices=PLANS, default=list(PLANS), help="all by default, in turns")
    parser.add_argument("--show", action="store_true", help="on the display, whose clipboard it will use")
    given = parser.parse_args()
    return 1 if keep(Outing(given.seed, given.minutes, given.steps, given.plans, given.show)) else 0


if __name__ == "__main__":
    sys.exit(main())
