"""The long runs: python run.py prove [options].

With no options, both run: that of the verdicts, and that of the sections. Any other option, such as --sections,
--loads or --compared, is for the second. With options, only the runs that they belong to are made.
"""

import argparse
import os
import subprocess
import sys
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from tests.verdicts.evidence import add, examine, table
from tests.verdicts.random_members import random_member

MEMBERS = 20_000


def prove_verdicts(first, members):
    totals, seeds = defaultdict(Counter), range(first, first + members)
    # Each core has a process, so a second thread for numpy would only get in the way.
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    with ProcessPoolExecutor(os.cpu_count(), get_context("spawn")) as pool:
        for done, (tallies, breaches) in enumerate(pool.map(examine, seeds, chunksize=6), start=1):
            add(totals, tallies)
            if breaches:
                print(*breaches, sep="\n", flush=True)
            if done % 1000 == 0:
                print(f"{done:,} members", flush=True)
    print(f"{members:,} members, from seed {first}", table(totals), sep="\n", flush=True)
    return not any(tally["BREACH"] for tally in totals.values())


def show(seed):
    for name, rows in zip(
        ("geometry", "bars", "settings", "loads"), random_member(seed).tables(), strict=True
    ):
        print(f"{name} = {rows!a}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--members", type=int, help=f"how many; {MEMBERS:,} by default")
    parser.add_argument("--first", type=int, help="the first member's seed; 0 by default")
    parser.add_argument("--show", type=int, metavar="SEED", help="print one member's tables")
    options, for_sections = parser.parse_known_args()
    if options.show is not None:
        return show(options.show)
    for_verdicts, sound = (options.members, options.first) != (None, None), True
    if for_verdicts or not for_sections:
        sound = prove_verdicts(options.first or 0, MEMBERS if options.members is None else options.members)
    if for_sections or not for_verdicts:
        sound &= not subprocess.call([sys.executable, "-m", "tests.never_wrong.long_run", *for_sections])
    return int(not sound)


if __name__ == "__main__":
    sys.exit(main())
