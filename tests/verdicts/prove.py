"""The long runs: python run.py prove [options].

With no options, all are made. With options, only those that they belong to. Any option that is not listed
here, such as --sections, --loads or --compared, is for the run of random sections.
"""

import argparse
import os
import subprocess
import sys
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory

from rcxl.errors import RcxlError
from tests.design import design_property
from tests.imports.export_property import export_matches_typed
from tests.verdicts.evidence import add, examine, table
from tests.verdicts.random_members import random_member


def examine_export(seed):
    with TemporaryDirectory() as folder:
        try:
            return {"export as typed": Counter(pairs=export_matches_typed(seed, Path(folder)))}, []
        except (AssertionError, RcxlError) as error:
            return {"export as typed": Counter(BREACH=1)}, [f"Export {seed}: {error}"]


def examine_design(seed):
    try:
        breaches = design_property.breaches(seed)
    except RcxlError as error:
        breaches = [f"Design {seed}: {error}"]
    return {"lightest design": Counter(pairs=1, BREACH=len(breaches))}, breaches


# Each run's function of a seed, and how many seeds it takes by default.
RUNS = {"members": (examine, 20_000), "exports": (examine_export, 1000), "designs": (examine_design, 300)}


def prove_verdicts(counts, first):
    totals = defaultdict(Counter)
    # Each core has a process, so a second thread for numpy would only get in the way.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    with ProcessPoolExecutor(os.cpu_count(), get_context("spawn")) as pool:
        for name, count in counts.items():
            results = pool.map(RUNS[name][0], range(first, first + count), chunksize=6)
            for done, (tallies, breaches) in enumerate(results, start=1):
                add(totals, tallies)
                if breaches:
                    print(*breaches, sep="\n", flush=True)
                if done % 1000 == 0 or done == count:
                    print(f"{done:,} {name}", flush=True)
    print(table(totals), flush=True)
    return not any(tally["BREACH"] for tally in totals.values())


def show(seed):
    names = ("geometry", "bars", "settings", "loads")
    for name, rows in zip(names, random_member(seed).tables(), strict=True):
        print(f"{name} = {rows!a}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    for name, (_, count) in RUNS.items():
        parser.add_argument(f"--{name}", type=int, metavar="N", help=f"{count:,} in the full run")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="where those three start")
    parser.add_argument("--show", type=int, metavar="SEED", help="print one member's tables")
    options, for_sections = parser.parse_known_args()
    if options.show is not None:
        return show(options.show)
    counts = {name: getattr(options, name) for name in RUNS if getattr(options, name) is not None}
    everything = not counts and not for_sections
    if everything:
        counts = {name: count for name, (_, count) in RUNS.items()}
    sound = prove_verdicts(counts, options.first) if counts else True
    if everything or for_sections:
        sound &= not subprocess.call([sys.executable, "-m", "tests.never_wrong.long_run", *for_sections])
    return int(not sound)


if __name__ == "__main__":
    # A Reason may hold symbols that a Windows console lacks.
    sys.stdout.reconfigure(errors="replace")
    sys.exit(main())
