"""The loads of a .cti file. spColumn's positive Mx compresses the −y side, so each Mx changes sign."""

import numpy as np

from rcxl.errors import InputError
from rcxl.imports.conversion import Rows
from rcxl.imports.spcolumn.blocks import Blocks, Numbers
from rcxl.imports.spcolumn.options import Options

_TYPES = ("D", "L", "W", "E", "S")
# In the order of the file's five values for each type.
_SERVICE_COLUMNS = ("P", "Mx", "Mx bottom", "My", "My bottom")
_SERVICE_SIGNS = (1, -1, -1, 1, 1)
_MOST_CASES = 100_000


def read_loads(blocks: Blocks, options: Options, notes: list[str]) -> Rows:
    """A file keeps the loads of both kinds, but uses one."""
    if options.load_type in ("factored", "service"):
        blocks[f"{options.load_type.title()} Loads"].numbers(1)  # a file cut short must not lose its loads
    factored = blocks["Factored Loads"].table(3)
    service = blocks["Service Loads"].table(len(_TYPES) * len(_SERVICE_COLUMNS))
    for kind, given in (("factored", factored), ("service", service)):
        if given and kind != options.load_type:
            notes.append(f"The {kind} loads were not imported, since the file is set to {options.load_type}.")

    rows: Rows = [["Case", "P", "Mx", "My"]]
    if options.load_type == "factored":
        rows += [[f"Load {number}", P, 0.0 - Mx, My] for number, (P, Mx, My) in enumerate(factored, 1)]
    elif options.load_type == "service" and service:
        rows = _service_loads(np.reshape(service, (-1, 5, 5)) * _SERVICE_SIGNS + 0.0, blocks, notes)
    if len(rows) == 1:
        notes.append("There are no loads to import. Type them on the Loads sheet.")
        return rows
    notes.append(
        "Every Mx has changed sign: in rcxl a positive Mx compresses the +y side, in spColumn the −y side."
    )
    if options.run_axis != "both":
        notes.append(
            f"The file is set to bend about {options.run_axis} alone. rcxl checks Mx and My together."
        )
    return rows


def _service_loads(loads: np.ndarray, blocks: Blocks, notes: list[str]) -> Rows:
    notes.append(
        "The sign of spColumn's bottom moments is unconfirmed. They were read like the top ones, "
        "so that equal signs mean single curvature: compare with spColumn's table of factored loads."
    )
    combinations = blocks["Load Combinations"].table(len(_TYPES))
    if len(loads) * len(combinations) > _MOST_CASES:
        raise InputError(f"The service loads and combinations make over {_MOST_CASES:,} cases.")
    if not combinations:
        notes.append(
            "The file has no load combinations, so the service loads are combined by the code's rules."
        )
        return [
            ["Member", "Case", "Type", *_SERVICE_COLUMNS],
            *(
                [f"Load {number}", kind, kind, *values]
                for number, load in enumerate(loads.tolist(), 1)
                for kind, values in zip(_TYPES, load, strict=True)
                if any(values)
            ),
        ]
    notes.append(f"The service loads were factored by the file's {len(combinations)} combinations.")
    return [
        ["Case", *_SERVICE_COLUMNS],
        *(
            [f"Load {number} U{index}: {_name(factors)}", *(np.round(factors @ load, 9) + 0.0).tolist()]
            for number, load in enumerate(loads, 1)
            for index, factors in enumerate(combinations, 1)
        ),
    ]


def _name(factors: Numbers) -> str:
    return "".join(
        f"{factor:+g}{kind}" for factor, kind in zip(factors, _TYPES, strict=True) if factor
    ).lstrip("+")
