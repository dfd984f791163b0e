"""What a user's workbook or program can see of rcxl. record.py runs this on the release, and the tests on today's.

It uses the supported surface alone, so that it runs on both.
"""

import inspect
import json
import re
import subprocess
import sys
from functools import cache, partial
from pathlib import Path

import numpy as np
import openpyxl

import rcxl

DATA = Path(__file__).parent / "data"
WORKBOOKS = (
    "aci_column.xlsm",
    "aci_design.xlsx",
    "building.xlsx",
    "csa_design.xlsx",
    "eurocode_design.xlsx",
    "is456_design.xlsx",
    "l_column.xlsx",
    "slender_column.xlsx",
)
CODES = ("ACI 318-19", "ACI 318-14", "EN 1992-1-1", "CSA A23.3", "IS 456")
SAMPLED = 6  # rows of a long table

GEOMETRY = [["x", "y"], [0, 0], [400, 0], [400, 500], [0, 500]]
BARS = [["x", "y", "Size"], *([x, y, "25"] for x in (60, 200, 340) for y in (60, 440)), [60, 250, "20"]]
LOADS = [["Case", "P", "Mx", "My"], ["Light", 1500, 120, -60], ["Heavy", 1200, 500, 150]]
ENDS = (1500, 120, -60, 80, 30)
ARGUMENTS = {
    "RC_CAPACITY": ([[0], [1500]], 2, -1),
    "RC_AXIAL_CAPACITY": (50, -120),
    "RC_RATIO": (1500, 120, -60),
    "RC_STEEL_AREA": (1500, 350, -60),
    "RC_ISOLOAD": (1500, 8),
    "RC_INTERACTION": (2, -1, 12),
    "RC_SURFACE": (8, 5),
    "RC_FORCES": (60, 300),
    "RC_STRESSES": (1500, 120, -60),
    "RC_PROPERTIES": (),
    "RC_SIMPLIFIED": (1500, 120, -60),
    "RC_CHECK": (LOADS,),
    "RC_VALIDATE": (LOADS,),
    "RC_MAGNIFY": ENDS,
    "RC_DESIGN": (LOADS[:2],),
    "RC_MOMENT_CURVATURE": (1500, 90, [[2e-6], [6e-6]]),
    "RC_CURVATURE_SUMMARY": (1500, 90),
    "RC_SLENDER": ENDS,
    "RC_SLENDER_SUMMARY": ENDS,
    "RC_SLENDER_PATH": ENDS,
    "RC_SLENDER_SHAPE": ENDS,
    "RC_PUSHOVER": (800, 2, 10),
    "RC_PUSHOVER_SUMMARY": (800, 2, 10),
    "RC_DRIFT": (800, 60),
    "RC_SUMMARY": (LOADS,),
    "RC_PLOT": (LOADS,),
}


def tables(code="ACI 318-19", length=3000):
    settings = {"Setting": "Value", "Units": "SI", "Code": code, "fc": 30, "fy": 420, "Length": length}
    return GEOMETRY, BARS, [list(row) for row in settings.items()]


def run(*arguments, cwd=None):
    command = [sys.executable, "-P", "-m", "rcxl", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, cwd=cwd)


def parameters(function):
    """Each name, with "=" after one that may be left out."""
    found = inspect.signature(function).parameters.values()
    return [each.name + ("" if each.default is each.empty else "=") for each in found if each.name != "self"]


def sampled(rows):
    return rows[:: max(1, len(rows) // SAMPLED)]


def answer(name, result):
    """A table as its header and a few rows. Those of a table of properties are looked up by name."""
    if not isinstance(result, list) or not isinstance(result[0][0], str):
        return result
    header, *rows = result
    if len(header) == 2:
        return {"header": header, "values": dict(rows)}
    # A curve may take more steps, and a member be checked under more pairs of moments, between the same ends.
    if name in ("RC_SLENDER_PATH", "RC_PUSHOVER", "RC_MAGNIFY"):
        rows = [rows[0], rows[-1]]
    elif name == "RC_PLOT":
        rows = rows[:2]
    return {"header": header, "rows": [dict(zip(header, row, strict=True)) for row in sampled(rows)]}


def formula(name):
    function = getattr(rcxl.formulas, name)
    return {"parameters": parameters(function), "result": answer(name, function(*tables(), *ARGUMENTS[name]))}


def magnified(code):
    """Its columns are the code's own steps."""
    return answer("RC_MAGNIFY", rcxl.formulas.RC_MAGNIFY(*tables(code, 6000), 1500, 120, 60, 100, 50))


def as_json(*arguments):
    done = run("check", *arguments, "--json")
    assert done.stdout, done.stderr
    printed = json.loads(done.stdout)
    # A later release may add checks and combinations anywhere, so each is looked up by its name.
    for section in printed["sections"]:
        section["checks"] = {check["check"]: check for check in section["checks"]}
    printed["sections"] = {section["section"]: section for section in printed["sections"]}
    names = ("section", "storey", "member", "case")
    printed["cases"] = {" | ".join(str(case[key]) for key in names): case for case in printed["cases"]}
    return {"exit code": done.returncode, **printed}


def plain(value):
    if isinstance(value, rcxl.Table):
        columns = {name: plain(value[name][[0, -1]]) for name in value}
        curve = {"summary": value.summary} if isinstance(value, rcxl.Curve) else {}
        return {"header": list(value), "units": value.units, "ends": columns, **curve}
    if isinstance(value, rcxl.Collapse):
        return {name: plain(getattr(value, name)) for name in ("factor", "summary", "path", "shape")}
    if isinstance(value, np.ndarray):
        return [cell if isinstance(cell, str) or np.isfinite(cell) else str(cell) for cell in value.tolist()]
    return value


METHODS = {
    "ratio": (np.array([1500, 0]), 120, -60),
    "capacity": (1500, 2, -1),
    "axial_capacity": (50, -120),
    "steel_area": (1500, 350, -60),
    "isoload": (1500, 8),
    "interaction": (2, -1, 12),
    "surface": (8, 5),
    "forces": (60, 300),
    "stresses": (1500, 120, -60),
    "simplified": (1500, 120, -60),
    "check": ({"Case": ["Light", "Heavy"], "P": [1500, 1200], "Mx": [120, 500], "My": [-60, 150]},),
    "design": ([{"Case": "Light", "P": 1500, "Mx": 120, "My": -60}],),
    "magnify": (1500, (120, -60), (80, 30)),
    "moment_curvature": (1500, 90),
    "slender": (1500, (120, -60), (80, 30)),
    "pushover": (800, 2, 10),
    "drift": (800, 60),
}


@cache
def section():
    geometry, bars, settings = tables()
    return rcxl.Section(geometry=geometry, bars=bars, settings=dict(settings[1:]))


def method(name):
    bound = getattr(section(), name)
    return {"parameters": parameters(bound), "result": plain(bound(*METHODS[name]))}


def python_names():
    return {
        "exported": {name: hasattr(rcxl, name) for name in rcxl.__all__},
        "Section": {"parameters": parameters(rcxl.Section), "properties": section().properties},
    }


def flags(command):
    return dict.fromkeys(re.findall(r"(?<![\w-])--?[a-z]+\b", run(*command.split(), "--help").stdout), True)


def setting_choices():
    """Whether a formula answers under each entry of the released workbook's drop-down lists."""
    sheet = openpyxl.load_workbook(DATA / "l_column.xlsx")["Settings"]
    geometry, bars, settings = tables("Nominal")
    answers = {}
    for validation in sheet.data_validations.dataValidation:
        name = sheet.cell(min(validation.sqref.ranges).min_row, 1).value
        for choice in validation.formula1.strip('"').split(","):
            changed = [list(row) for row in (dict(settings) | {name: choice}).items()]
            try:
                answers[f"{name} = {choice}"] = rcxl.formulas.RC_RATIO(geometry, bars, changed, 900, 90, 40)
            except rcxl.InputError:
                continue  # it needs further settings
    return answers


def spalling():
    """Under each criterion as typed, whichever is the default."""
    geometry, bars, settings = tables("Nominal")
    return {
        f"{law}, {criterion}": rcxl.formulas.RC_RATIO(
            geometry, bars, [*settings, ["Concrete law", law], ["Failure criterion", criterion]], 900, 90, 40
        )
        for law in ("Kent-Park", "Scott-Park-Priestley")
        for criterion in ("strain limit", "greatest moment")
    }


OBSERVATIONS = {
    "spalling": spalling,
    "python names": python_names,
    "setting choices": setting_choices,
    **{f"formula {name}": partial(formula, name) for name in ARGUMENTS},
    **{f"magnified {code}": partial(magnified, code) for code in CODES},
    **{f"method {name}": partial(method, name) for name in METHODS},
    **{f"workbook {name}": partial(as_json, DATA / name) for name in WORKBOOKS},
    "loads file": partial(as_json, DATA / "l_column.xlsx", "--loads", DATA / "sap2000_forces.csv"),
    **{
        f"flags of rcxl {command}".strip(): partial(flags, command)
        for command in ("", "new", "check", "report", "import", "install", "uninstall", "doctor")
    },
}
