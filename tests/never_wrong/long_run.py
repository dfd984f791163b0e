"""The property tests at length: python run.py prove [--sections N] [--loads N] [--compared N] [--softening N]."""

import argparse
import os
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import chain

import numpy as np

from rcxl.errors import ConvergenceError
from tests.never_wrong import properties
from tests.never_wrong.random_sections import awkward_loads, random_section, softening_section

# The slower properties take turns, each on a few of a section's loads.
SLOWER = (
    (properties.ratio_scales_with_the_load, 20),
    (properties.capacity_point_has_ratio_one, 6),
    (properties.designed_area_gives_ratio_one, 3),
    (properties.one_call_agrees_with_a_batch_in_any_order, 4),
    (properties.second_integrator_finds_the_same_forces, 10),
    (properties.no_state_beats_the_one_that_is_found, 30),
    (properties.mirror_image_has_the_same_ratio, 20),
)
# A softening section has all of the first, and one of the second.
SOFTENING = (
    (properties.every_result_is_in_equilibrium, 12),
    (properties.mirror_image_has_the_same_ratio, 12),
    (properties.no_state_beats_the_one_that_is_found, 12),
    (properties.second_integrator_finds_the_same_forces, 4),
)
AGREEMENTS = (
    (properties.designed_area_gives_ratio_one, 2),
    (properties.capacity_point_has_ratio_one, 2),
    (properties.isoload_points_have_ratio_one, 1),
    (properties.axial_capacity_has_ratio_one, 6),
)


def examine(seed, sections, count, compared):
    sample = random_section(seed)
    loads, rng = awkward_loads(sample, count, seed), np.random.default_rng(seed)
    loaded = loads[loads.any(axis=1)]
    tally, (slower, few) = Counter(loads=count), SLOWER[seed % len(SLOWER)]
    try:
        breaches = [*properties.every_result_is_in_equilibrium(sample, loads)]
        breaches += slower(sample, rng.choice(loaded, few, replace=False))
        chosen = rng.choice(
            loaded, (seed + 1) * compared // sections - seed * compared // sections, replace=False
        )
        for load, (excess, error) in zip(
            chosen, properties.compare_with_second_integrator(sample, chosen), strict=True
        ):
            tally["compared"] += 1
            tally["no answer from the second integrator"] += np.isinf(error)
            tally["agree within 0.01 %"] += abs(excess) < 1e-4
            tally["on the safe side beyond its error"] += excess > error
            if excess < -error:
                breaches.append(f"unsafe: {excess:.2e} against an error of {error:.1e} at {load.tolist()}")
    except ConvergenceError:
        breaches = ["no convergence: on some load"]
    return _outcome(sample, tally, breaches)


def examine_softening(seed):
    sample = softening_section(seed)
    loads = np.random.default_rng(seed).permutation(awkward_loads(sample, 40, seed)[1:])
    tally = Counter({"softening sections": 1, "of those, with a confined core": bool(sample.core)})
    try:
        checks = (*SOFTENING, AGREEMENTS[seed % len(AGREEMENTS)])
        breaches = [line for check, few in checks for line in check(sample, loads[:few])]
    except ConvergenceError:
        breaches = ["no convergence: on some load"]
    return _outcome(sample, tally, breaches)


def _outcome(sample, tally, breaches):
    tally.update(f"BREACH, {line.split(':')[0]}" for line in breaches)
    return tally, [sample.label, *breaches] if breaches else []


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sections", type=int, default=2000)
    parser.add_argument("--loads", type=int, default=500, help="for each section")
    parser.add_argument("--compared", type=int, default=5000, help="with the second integrator, in all")
    parser.add_argument(
        "--softening", type=int, default=300, help="further sections, of concrete that softens"
    )
    options = parser.parse_args()
    work = partial(examine, sections=options.sections, count=options.loads, compared=options.compared)
    total = Counter()
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        outcomes = chain(
            pool.map(work, range(options.sections), chunksize=4),
            pool.map(examine_softening, range(options.softening)),
        )
        for done, (tally, lines) in enumerate(outcomes, start=1):
            total.update(tally)
            if lines:
                print(*lines, sep="\n    ", flush=True)
            if done % 200 == 0:
                print(f"{done} sections", flush=True)
    for name, number in total.items():
        print(f"{number:>10,}  {name}")
    raise SystemExit(any(name.startswith("BREACH") for name in total))


if __name__ == "__main__":
    main()
