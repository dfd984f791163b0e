"""The factors that each combination puts on a member's unfactored cases, counted before any is made."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, combinations, product
from math import prod
from typing import NamedTuple

import numpy as np

from rcxl.arrays import Floats
from rcxl.codes.shared.combinations import LoadRules
from rcxl.model.loads import LOAD_TYPES, SPECTRUM, Combination

EARTHQUAKE = ("E", SPECTRUM)
# Cases of these types are alternatives. Those of any other type can act together.
LATERAL = ("W", *EARTHQUAKE)
OTHER_DIRECTION = 0.3  # the share of the earthquake in one direction that acts with all of that in the other


class Case(NamedTuple):
    name: str
    kind: str  # one of LOAD_TYPES, or "" for a case that only a Combinations table names
    direction: str


Cases = tuple[Case, ...]
# A part of a combination's name, and the factors by the index of their cases.
Way = tuple[str, Mapping[int, float]]


@dataclass(frozen=True)
class Ways:
    """The ways in which some cases can act, of which a combination takes one."""

    count: int
    make: Callable[[], Iterable[Way]]
    unsigned: int = 0  # how many of them hold a spectrum

    def __add__(self, other: "Ways") -> "Ways":
        return Ways(
            self.count + other.count, lambda: chain(self.make(), other.make()), self.unsigned + other.unsigned
        )


@dataclass(frozen=True)
class Rule:
    """One line of a table of combinations, for one list of cases."""

    terms: tuple[Ways, ...]
    title: str | None = None  # the user's; a code's combinations are named by their factors

    def count(self, signs: int) -> int:
        """`signs` is the number of ways to sign a spectrum. Repeats are counted too."""
        signed = prod(ways.count - ways.unsigned for ways in self.terms)
        return signed + signs * (prod(ways.count for ways in self.terms) - signed)

    def name(self, parts: Sequence[str]) -> str:
        if self.title is None:
            return "".join(parts).removeprefix("+")
        return f"{self.title} ({', '.join(filter(None, parts))})" if any(parts) else self.title


_NONE = Ways(0, lambda: ())
_ABSENT = Ways(1, lambda: [("", {})])


def recipes(rules: Iterable[Rule], size: int) -> tuple[list[str], Floats]:
    """Each combination's name, and its factors on the `size` cases. A code's repeats are left out."""
    names, rows, seen = [], [], set()
    for rule in rules:
        if not rule.count(1):
            continue
        terms, sums = [list(ways.make()) for ways in rule.terms], np.zeros((1, size))
        for ways in terms:
            each = np.zeros((len(ways), size))
            for row, (_, factors) in zip(each, ways, strict=True):
                row[list(factors)] = list(factors.values())
            sums = (sums[:, None] + each).reshape(-1, size)
        parts = product(*([name for name, _ in ways] for ways in terms))
        for chosen, row, acts in zip(parts, sums, np.count_nonzero(sums, axis=1).tolist(), strict=True):
            if acts and (rule.title is not None or row.tobytes() not in seen):
                seen.add(row.tobytes())
                names.append(rule.name(chosen))
                rows.append(row)
    return names, np.array(rows).reshape(-1, size)


def labels_of(cases: Cases) -> list[str]:
    """The names, with a number on each that is used again."""
    uses: Counter[str] = Counter()
    labels = []
    for case in cases:
        uses[case.name] += 1
        labels.append(case.name if uses[case.name] == 1 else f"{case.name} #{uses[case.name]}")
    return labels


def by_code(rules: LoadRules, cases: Cases, dead_apart: bool) -> Iterator[Rule]:
    """With `dead_apart`, each dead case takes the code's higher or lower factor on its own."""
    of_kind = defaultdict(list)
    for index, case in enumerate(cases):
        of_kind["E" if case.kind == SPECTRUM else rules.counted_as.get(case.kind, case.kind)].append(index)
    # A bare letter stands for all the cases of its type.
    labels = [f"({label})" if label in LOAD_TYPES else label for label in labels_of(cases)]
    for kind, which in of_kind.items():
        if len(which) == 1:
            labels[which[0]] = kind

    def spelt(factors: Mapping[int, float]) -> str:
        return "".join(_part(labels[index], factor) for index, factor in factors.items())

    def together(kind: str, factor: float) -> Ways:
        return Ways(1, lambda: [(_part(kind, factor), dict.fromkeys(of_kind[kind], factor))])

    def variable(kind: str, factor: float) -> Ways:
        which = of_kind[kind]
        if kind in LATERAL:
            return _lateral(cases, dict.fromkeys(which, factor), (1, -1), spelt)
        if not which:
            return _NONE
        # Any of the cases may be absent, which is worse where it relieves the others.
        some = (chosen for size in range(1, len(which)) for chosen in combinations(which, size))
        ways = ((spelt(factors), factors) for factors in (dict.fromkeys(chosen, factor) for chosen in some))
        return together(kind, factor) + Ways(2 ** len(which) - 2, lambda: ways)

    def dead(factors: tuple[float, ...]) -> Ways:
        which = of_kind["D"]
        if not which:
            return _ABSENT
        alike = sum((together("D", factor) for factor in factors), _NONE)
        if not dead_apart:
            return alike
        mixed = (each for each in product(factors, repeat=len(which)) if len(set(each)) > 1)
        ways = ((spelt(given), given) for given in (dict(zip(which, each, strict=True)) for each in mixed))
        return alike + Ways(len(factors) ** len(which) - len(factors), lambda: ways)

    def any_of(group: Mapping[str, float]) -> Ways:
        return sum((variable(*pair) for pair in group.items()), _NONE)

    for rule in rules.rules:
        leading = any_of(rule.leading) if rule.leading else _ABSENT
        yield Rule((dead(rule.dead), leading, *(any_of(group) + _ABSENT for group in rule.companions)))
    if dead_apart:
        # With every variable load absent, only the mixed factors are new: the others are 1.35 G scaled down.
        factors = max((rule.dead for rule in rules.rules), key=len)
        every = dead(factors)
        if every.count > len(factors):
            yield Rule((Ways(every.count - len(factors), lambda: list(every.make())[len(factors) :]),))


def by_user(own: Sequence[Combination], cases: Cases) -> Iterator[Rule]:
    """Factors act with the signs typed. A factor on a case's name overrides that on its type."""
    labels = labels_of(cases)

    def spelt(factors: Mapping[int, float]) -> str:
        (first, whole), *others = factors.items()
        shares = (_part(labels[index], OTHER_DIRECTION * np.sign(factor * whole)) for index, factor in others)
        return labels[first] + "".join(shares)

    for combination in own:
        given, fixed = combination.factors, {}
        alternatives: dict[tuple[str, bool], dict[int, float]] = defaultdict(dict)
        for index, (name, kind, _) in enumerate(cases):
            named = name in given and (
                name not in LOAD_TYPES or kind == "" or (name, kind) == (SPECTRUM, "E")
            )
            key = name if named else "E" if kind == SPECTRUM and kind not in given else kind
            if kind not in LATERAL:
                fixed[index] = given.get(key, 0.0)
            elif given.get(key):
                group = name if named else "E" if kind in EARTHQUAKE else kind
                alternatives[group, named][index] = given[key]
        terms = (
            _lateral(cases, factors, (1,), spelt if len(factors) > 1 else lambda _: "", pairs=not named)
            for (_, named), factors in alternatives.items()
        )
        yield Rule((_only(fixed), *terms), combination.name)


def each_alone(cases: Cases) -> Iterator[Rule]:
    for index, label in enumerate(labels_of(cases)):
        yield Rule((_lateral(cases, {index: 1.0}, (1,), lambda _: ""),), label)


def may_pair(one: Case, other: Case) -> bool:
    """Two earthquake cases may be at right angles, unless they state the same direction."""
    return one.kind in EARTHQUAKE and not (one.direction and one.direction == other.direction)


def _only(factors: Mapping[int, float]) -> Ways:
    return Ways(1, lambda: [("", factors)])


def _lateral(
    cases: Cases,
    factors: Mapping[int, float],
    senses: tuple[int, ...],
    spelt: Callable[[Mapping[int, float]], str],
    pairs: bool = True,
) -> Ways:
    """Each case alone, and an earthquake also with a share of one other, in either sense.

    A spectrum has one sense here, since it is given every sign afterwards.
    """

    def signs(index: int, usual: tuple[int, ...]) -> tuple[int, ...]:
        return (1,) if cases[index].kind == SPECTRUM else usual

    def make() -> Iterator[Way]:
        for first, whole in factors.items():
            partners = (
                [i for i in factors if i != first and may_pair(cases[first], cases[i])] if pairs else []
            )
            for sense in signs(first, senses):
                yield spelt(alone := {first: sense * whole}), alone
                for other in partners:
                    for turn in signs(other, (1, -1)):
                        both = {**alone, other: round(turn * OTHER_DIRECTION * factors[other], 9)}
                        yield spelt(both), both

    pairs = pairs and any(cases[index].kind in EARTHQUAKE for index in factors)
    # Counted by kind and direction, since the pairs themselves may be far too many to list.
    classes = Counter(cases[index]._replace(name="") for index in factors)
    count = signed = 0
    for one, size in classes.items():
        leads = size * (1 if one.kind == SPECTRUM else len(senses))
        count += leads
        signed += leads * (one.kind != SPECTRUM)
        for other, many in classes.items():
            if pairs and may_pair(one, other):
                both = leads * (many - (one == other)) * (1 if other.kind == SPECTRUM else 2)
                count += both
                signed += both * (SPECTRUM not in (one.kind, other.kind))
    return Ways(count, make, count - signed)


def _part(name: str, factor: float) -> str:
    shown = f"{factor:+.1f}" if factor == round(factor, 1) else f"{factor:+g}"
    return f"{shown}{name}" if name[:1].isalpha() or name[:1] == "(" else f"{shown}({name})"
