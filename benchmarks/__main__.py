"""Runs every benchmark, or those named: python -m benchmarks [peers scaling analyses excel building home_made]."""

import platform
import subprocess
import sys

NAMES = ("peers", "scaling", "analyses", "excel", "building", "home_made")


def main(names: list[str]) -> None:
    unknown = set(names) - set(NAMES)
    if unknown:
        raise SystemExit(f"No benchmark is called {', '.join(unknown)}. Choose from {', '.join(NAMES)}.")
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    for name in names or NAMES:
        print(f"\n== {name} ==", flush=True)
        # Each in a fresh process, so that none counts another's memory or finds its libraries loaded.
        subprocess.run([sys.executable, "-c", f"from benchmarks.{name} import run; run()"], check=True)


if __name__ == "__main__":
    main(sys.argv[1:])
