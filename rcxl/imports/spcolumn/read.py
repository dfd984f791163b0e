"""Turns an spColumn text input (.cti) file into the input tables."""

import re
from collections.abc import Callable

import numpy as np

from rcxl.codes import basis_for
from rcxl.errors import InputError, RcxlError
from rcxl.imports.conversion import Conversion, Rows
from rcxl.imports.spcolumn.blocks import Block, Blocks
from rcxl.imports.spcolumn.loads import read_loads
from rcxl.imports.spcolumn.options import Options, read_options
from rcxl.imports.spcolumn.section import read_bars, read_geometry
from rcxl.model.section import Section
from rcxl.model.units import SI, US

_SAME = 5e-4  # files hold rounded values
# On the squash load, for tension control and for compression control.
_ACI_FACTORS = {"tied": (0.80, 0.90, 0.65), "spiral": (0.85, 0.90, 0.75)}
_CSA_FACTORS = (0.85, 0.65)  # φs and φc
_NO_INPUT = re.compile(r"version|flag", re.IGNORECASE)

SectionReader = Callable[[Rows, Rows, Rows], Section]  # from Geometry, Bars and Settings


def read_cti(text: str, source: str, read_section: SectionReader, code: str | None = None) -> Conversion:
    """`read_section` shows which materials the code gives anyway. `code` replaces the file's own."""
    blocks = Blocks(text, source)
    if not blocks["User Options"].lines:
        raise InputError(f"{source} is not an spColumn text input file: it has no [User Options] block.")
    options = read_options(blocks["User Options"])
    notes: list[str] = []
    settings = _settings(blocks, options, read_section, code, notes)
    geometry = read_geometry(blocks, options, notes)
    bars = read_bars(blocks, options, notes)
    loads = read_loads(blocks, options, notes)
    if options.slender:
        notes.append(
            "Slenderness was not imported, so only the section is checked. "
            "Set Length, k x, k y and Sustained ratio to check the member."
        )
    if options.architectural:
        notes.append("The file's own limits on the steel ratio were not imported: the code's apply.")
    if unread := [f"[{name}]" for name in blocks.unread() if not _NO_INPUT.search(name)]:
        notes.append(f"These blocks were not imported: {', '.join(unread)}.")
    tables = {"Geometry": geometry, "Bars": bars, "Settings": settings, "Loads": loads}
    return Conversion(tables, tuple(notes))


def _settings(
    blocks: Blocks, options: Options, read_section: SectionReader, code: str | None, notes: list[str]
) -> Rows:
    block = blocks["Material Properties"]
    fc, Ec, stress, beta1, strain, fy, Es, *others = block.numbers(7)
    if min(fc, fy, Es) <= 0:
        raise block.error("f'c, fy and Es must be above zero.")
    if len(others) > 3 and others[3] and abs(others[3] - fy / Es) > 1e-5:
        notes.append(
            f"The compression-controlled strain limit {others[3]:g} was not imported: fy/Es applies."
        )

    units = SI if options.metric else US
    basic: Rows = [["Units", units.name], ["fc", fc], ["fy", fy]]
    candidates: Rows = [
        ["Es", Es],
        ["Ec", Ec],
        ["Stress factor", round(stress / fc, 6)],
        ["Block depth factor", beta1],
        ["Ultimate strain", strain],
    ]
    # A value that the code gives anyway is left out, so that it follows a later change of fc.
    probe: Rows = [*basic, ["Code", options.nearest_code]]
    usual = _materials(probe, read_section)
    own = [
        row
        for row in candidates
        if not np.allclose(_materials([*probe, row], read_section), usual, rtol=_SAME, atol=0)
    ]
    if own:
        values = ", ".join(f"{name} = {value:g}" for name, value in own)
        notes.append(f"These differ from the code's values, and stay as they are if fc is changed: {values}.")
    _note_factors(blocks["Reduction Factors"], options, notes)
    title = {"Project": "Project", "Subject": "Column ID", "Designer": "Engineer"}
    names: Rows = [[name, blocks[heading].text] for name, heading in title.items() if blocks[heading].text]
    return [
        ["Setting", "Value"],
        *basic,
        ["Code", _code(options, code, notes)],
        *own,
        ["Transverse", "spiral" if options.transverse == "spiral" else "tied"],
        *names,
    ]


def _code(options: Options, chosen: str | None, notes: list[str]) -> str | None:
    if chosen:
        notes.append(f"The file is for {options.edition}. The workbook uses {chosen}, as you asked.")
    elif options.code is None:
        notes.append(
            f"The file is for {options.edition}, which rcxl does not have, so Code was left blank. "
            f"The nearest is {options.nearest_code}, whose results may differ."
        )
    elif options.edition == "CSA A23.3-14":
        notes.append("The file is for CSA A23.3-14. rcxl follows the 2019 edition, whose results may differ.")
    return chosen or options.code


def _materials(settings: Rows, read_section: SectionReader) -> tuple[float, ...]:
    """Any section serves: the materials do not depend on it. NaN where the settings are refused."""
    try:
        materials = basis_for(
            read_section([[0, 0], [50, 0], [50, 50], [0, 50]], [[25, 25, 25]], settings)
        ).materials
    except RcxlError:
        return (np.nan,)
    concrete = materials.concrete
    return (
        materials.Es,
        materials.Ec,
        concrete.peak_stress,
        concrete.depth_factor or 1,
        concrete.ultimate_strain,
    )


def _note_factors(block: Block, options: Options, notes: list[str]) -> None:
    if options.transverse == "other":
        notes.append('Confinement of type "other" was not imported: the column is taken as tied.')
    if not block.lines:
        return
    given = block.numbers(3)[:3]
    aci = _ACI_FACTORS.get(options.transverse, _ACI_FACTORS["tied"])
    usual = aci if options.edition.startswith("ACI") else (given[0], *_CSA_FACTORS)
    if any(abs(a - b) > _SAME for a, b in zip(given, usual, strict=True)):
        factors = ", ".join(f"{factor:g}" for factor in given)
        notes.append(f"The file's reduction factors ({factors}) were not imported: the code's apply.")
