"""Runs rcxl from a clone. On first use it makes an environment in .venv and installs what is needed.

python run.py report workbooks/l_column.xlsx    any rcxl command
python run.py test [pytest options]             the tests
python run.py lint                              ruff, mypy and the import rules
python run.py prove [options]                   the long runs of the property tests
python run.py bench [names]                     the benchmarks
python run.py workbooks                         rebuild the shipped workbooks
python run.py docs                              rewrite the generated tables in docs/
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(PROGRAMS / ("python.exe" if os.name == "nt" else "python"))
OLDEST_PYTHON = (3, 11)

# For each task: the extra that it needs, and its commands. Further arguments go to the last.
TASKS = {
    "test": ("test", [[PYTHON, "-m", "pytest", "-n", "auto", "--dist", "loadfile"]]),
    "lint": (
        "lint",
        [
            [PYTHON, "-m", "ruff", "check", "."],
            [PYTHON, "-m", "ruff", "format", "--check", "."],
            [PYTHON, "-m", "mypy"],
            [str(PROGRAMS / "lint-imports")],
        ],
    ),
    "prove": ("test", [[PYTHON, "-m", "tests.verdicts.prove"]]),
    "bench": ("bench", [[PYTHON, "-m", "benchmarks"]]),
    "workbooks": ("", [[PYTHON, "workbooks/build.py"]]),
    "docs": ("", [[PYTHON, "-m", "docs.build"]]),
}


def prepare(extra: str) -> None:
    """Install once for each extra, and again after the dependencies change or the clone moves."""
    stamp = ENVIRONMENT / f"installed-{extra or 'rcxl'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if Path(PYTHON).exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Setting up rcxl in .venv. This happens once, and takes a minute or two.", file=sys.stderr)
    if not Path(PYTHON).exists() or not any(ENVIRONMENT.glob("installed-*")):
        set_up([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)], "Python's venv module is needed.")
    target = f".[{extra}]" if extra else "."
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", target]
    set_up(pip, "Check the network or proxy, then run this again.")
    stamp.write_text(wanted)


def set_up(command: list[str], advice: str) -> None:
    # Standard output is kept for results, such as JSON.
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr):
        print(f"Set-up failed. {advice}", file=sys.stderr)
        sys.exit(2)


def run_rcxl(arguments: list[str]) -> int:
    """Ctrl-C reaches the command too, which is given time to remove its partial files."""
    with subprocess.Popen([PYTHON, "-m", "rcxl", *arguments]) as command:
        try:
            return command.wait()
        except KeyboardInterrupt:
            return command.wait()


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        print("rcxl needs Python 3.11 or later, from python.org.", file=sys.stderr)
        return 2
    if not arguments:
        print(__doc__)
        return 2
    if arguments[0] not in TASKS:
        prepare("")
        return run_rcxl(arguments)
    extra, commands = TASKS[arguments[0]]
    prepare(extra)
    commands = [*commands[:-1], commands[-1] + arguments[1:]]
    codes = [subprocess.call(command, cwd=ROOT) for command in commands]
    return next((code for code in codes if code), 0)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
