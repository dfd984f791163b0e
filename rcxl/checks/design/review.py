"""Every check of one section under its factored loads, with what was assumed and what was left out."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rcxl.checks.design.cases import check_cases
from rcxl.checks.design.combining import Combined
from rcxl.checks.design.detailing import detailing_of, without_bars
from rcxl.checks.design.legs import slim_legs
from rcxl.checks.design.moments import DesignMoments, design_moments
from rcxl.checks.design.unused import unused_settings
from rcxl.checks.member.cases import collapse_cases, slender_verdict
from rcxl.checks.results import CaseResults, SectionResult, shown_ratio
from rcxl.checks.strength import Strength
from rcxl.codes import code_for
from rcxl.codes.code import DesignCode
from rcxl.codes.member import Limit
from rcxl.model.findings import Verdict

_NO_LENGTH = "Slenderness: with no Length, only the section is checked"
_CLAUSE_NUMBERS = "The clause numbers as printed (check them against your copy of the code)"
_NEVER_CHECKED = ("Shear and torsion", "Laps and anchorage", "Cracking, deflection and fire resistance")


def review(strength: Strength, combined: Combined) -> SectionResult:
    section, loads, code = strength.section, combined.loads, code_for(strength.section)
    moments = design_moments(strength, loads)
    cases = check_cases(strength, moments)
    if np.any(cases.stiffer):
        moments = design_moments(strength, loads, cases.stiffer)
    sheet, most = moments.sheet, section.settings.design.ratio_limit
    code.basis(sheet, section)  # for the rules that it relies on
    verdicts = [_strength(cases, code.strength_clause if isinstance(code, DesignCode) else "", most)]
    warnings = [*strength.basis.warnings, *combined.notes, *sheet.notes, *unused_settings(moments.member)]
    left_out = list(combined.not_checked)
    clauses = {combined.clause}
    if isinstance(code, DesignCode):
        verdicts += _slenderness(moments, code)
        verdicts += [verdict() for verdict in cases.further]
        if np.any(cases.stiffer):
            warnings.append(
                "A case that fails with the usual EI takes the code's other, 0.4 Ec Ig / (1 + βdns)."
            )
        if detailing := detailing_of(strength, loads):
            verdicts += detailing.verdicts()
            warnings += detailing.sheet.notes
            clauses.update(detailing.sheet.cited)
        else:
            verdicts.append(without_bars(section))
        left_out += _left_to_the_engineer(moments, code)
        clauses.update(step.clause for verdict in verdicts for step in verdict.steps)
        if section.settings.design.slenderness_method == "general" and moments.slender.any():
            clauses.add(code.general_clause)
    else:
        if not section.settings.member.slender_analysis:
            left_out.append("Slenderness" if moments.member.length.any() else _NO_LENGTH)
        left_out += ["Least eccentricity, detailing and every other rule of a code", *_NEVER_CHECKED]
    if section.settings.member.slender_analysis:
        verdicts.append(replace(slender_verdict(strength, loads), by_case=True))
        cases = _with_collapse(strength, cases, verdicts[-1])
    clauses.update(sheet.relied_on())
    unconfirmed = [code.unconfirmed_text(clause) for clause in code.unconfirmed if clause in clauses]
    if isinstance(code, DesignCode):
        unconfirmed.append(_CLAUSE_NUMBERS)
    return SectionResult(
        strength,
        cases,
        tuple(verdicts),
        tuple(dict.fromkeys(warnings)),
        (*(_left_out(verdict) for verdict in verdicts if verdict.passed is None), *left_out),
        tuple(unconfirmed),
        combined.combinations,
    )


def _with_collapse(strength: Strength, cases: CaseResults, verdict: Verdict) -> CaseResults:
    """Fails the cases that collapse, or all of them where the analysis does not hold for the member."""
    if verdict.passed is not False:
        return cases
    collapse = collapse_cases(strength, cases.loads)
    own = [verdict.finding] * len(cases)
    if not collapse.passed.all():
        own = [text and f"{text}." for text in map(collapse.reason, range(len(cases)))]
    fails = np.array(own) != ""
    reason = np.array(
        [" ".join(filter(None, pair)) for pair in zip(cases.reason, own, strict=True)], dtype=object
    )
    remark = np.where(cases.passed & fails, f"Fails: {verdict.title}", cases.remark)
    return replace(cases, passed=cases.passed & ~fails, reason=reason, remark=remark)


def _left_to_the_engineer(moments: DesignMoments, code: DesignCode) -> Iterator[str]:
    """The particular come first, since a cell may not hold them all."""
    section, shape = moments.member.section, moments.member.shape
    is_wall = code.is_wall(section)
    if section.geometry.steel:
        yield "The rules for composite columns"
    thin = shape.greatest_width > code.wall_aspect * shape.thickness * (1 + 1e-9)
    if thin and sum(leg.area for leg in slim_legs(section, code)) < section.geometry.properties.area / 2:
        yield "Local buckling of thin parts that are curved or composite"
    yield from _NEVER_CHECKED
    if len(section.bars) and not section.settings.design.aggregate_size:
        yield "Room for the aggregate between bars"
    yield from code.not_checked_in_walls if is_wall else code.not_checked_in_columns
    yield from code.not_checked


def _left_out(verdict: Verdict) -> str:
    return _NO_LENGTH if verdict.title == "Slenderness" and "Length" in verdict.detail else verdict.title


def _strength(cases: CaseResults, clause: str, most: float) -> Verdict:
    title = "Axial load and bending"
    if not len(cases):
        return Verdict(title, clause, None, "There is no load case", by_case=True)
    worst = int(cases.ratio.argmax())
    detail = (
        f"Ratio {shown_ratio(cases.ratio[worst], most)}, at most {most:g}, in case {cases.loads.case[worst]}"
    )
    return Verdict(title, clause, bool(cases.ratio[worst] <= most), detail, by_case=True)


def _slenderness(moments: DesignMoments, code: DesignCode) -> Iterator[Verdict]:
    member, clause = moments.member, code.slenderness_clause
    loads, count = member.loads, int(moments.slender.sum())
    if not member.length.any():
        why = "No Length is given, so only the section is checked" if len(loads) else "There is no load case"
        yield Verdict("Slenderness", clause, None, why, by_case=True)
        return
    if (
        member.section.settings.member.length is None
        and loads.length is not None
        and np.isnan(loads.length).any()
    ):
        yield Verdict(
            "Slenderness of the cases with no Length",
            clause,
            None,
            "Only their section is checked",
            by_case=True,
        )
    worst = int(moments.buckling.argmax())
    detail = (
        f"Slender in {count} of {len(loads)} cases; the ratios include it" if count else "Short in every case"
    )
    if moments.buckling[worst]:
        share = shown_ratio(moments.buckling[worst])
        detail += f". Load / buckling load {share}, limit 1, in case {loads.case[worst]}"
    yield Verdict(
        "Slenderness", clause, bool(moments.buckling[worst] < 1), detail, (), clause in code.unconfirmed, True
    )
    for title in dict.fromkeys(limit.title for limit in moments.limits):
        yield from _limit(moments, [limit for limit in moments.limits if limit.title == title])


def _limit(moments: DesignMoments, limits: list[Limit]) -> Iterator[Verdict]:
    """One verdict for the same limit about both axes, where it applies to any case."""
    values = np.array([np.where(limit.line.applies, limit.line.value, -np.inf) for limit in limits])
    axis, case = map(int, np.unravel_index(values.argmax(), values.shape))
    if np.isfinite(values[axis, case]):
        limit = limits[axis]
        step = moments.sheet.shown(limit.line, case)
        found, name = shown_ratio(values[axis, case], limit.most), moments.member.loads.case[case]
        about = [
            name
            for name, own in zip("xy", moments.axes, strict=True)
            if any(limit is each for each in own.limits)
        ]
        detail = f"{found} about {about[0]}" if len(about) == 1 else found
        detail += f", at most {limit.most:g}, in case {name}"
        if limit.advice and limit.exceeded[case]:
            detail += f"; {limit.advice}"
        yield Verdict(
            limit.title, step.clause, not limit.exceeded[case], detail, (step,), step.unconfirmed, True
        )
