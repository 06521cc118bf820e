"""Installs the product into a new environment outside the checkout, and tries it there. Needs no display.

    python scripts/check_install.py          from a wheel built here
    python scripts/check_install.py --git    from the last commit, by a git URL

The environment gets the Python that runs this. The search is compiled afresh, unless PLANNER_CACHE names a folder.
"""

import os
import subprocess
import sys
import venv
from argparse import ArgumentParser, RawDescriptionHelpFormatter
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    parser = ArgumentParser(description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    parser.add_argument("--git", action="store_true", help="install from a git URL instead of a wheel")
    parser.add_argument("--keep", metavar="FOLDER", type=Path, help="work in this new folder, and leave it")
    arguments = parser.parse_args()
    if arguments.keep:
        arguments.keep.mkdir(parents=True)
        check(arguments.keep.resolve(), arguments.git)
    else:
        with TemporaryDirectory(prefix="planner install ", ignore_cleanup_errors=True) as folder:  # spaces must work
            check(Path(folder), arguments.git)


def check(folder: Path, from_git: bool) -> None:
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    environment |= {f"XDG_{kind}_HOME": str(folder / kind.lower()) for kind in ("CONFIG", "DATA", "STATE")}
    environment.setdefault("PLANNER_CACHE", str(folder / "cache"))
    environment["QT_QPA_PLATFORM"] = "offscreen"

    def run(*command: object) -> None:
        if subprocess.call(list(map(str, command)), cwd=folder, env=environment):
            sys.exit(f"The installation is faulty. This failed: {' '.join(map(str, command))}")

    venv.create(folder / "venv", with_pip=True, symlinks=os.name != "nt")
    programs = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    pip = (programs / "python", "-m", "pip", "--quiet", "--disable-pip-version-check")
    if from_git:
        source = f"git+{ROOT.as_uri()}"
    else:
        run(*pip, "wheel", "--no-deps", ROOT)
        (source,) = map(str, folder.glob("*.whl"))
    run(*pip, "install", "--no-compile", source)
    run(programs / "planner", "--version")
    run(programs / "planner", "prepare")
    run(programs / "python", "-I", ROOT / "scripts" / "try_installed.py", ROOT)
    print(f"Works on Python {sys.version.split()[0]}, installed from {'a git URL' if from_git else 'a wheel'}.")


if __name__ == "__main__":
    main()
