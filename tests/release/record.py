"""Writes data/recorded.json from the release. Run it only to add an observation, never to make a test pass.

    git worktree add ../released 7ca1eb7
    PYTHONPATH=../released python tests/release/record.py

The other files in data/ are the release's own or were written by it, but for firm.toml and its logo, which
use every key of its templates.
"""

import json

from observing import DATA, OBSERVATIONS, sampled

import rcxl

# rcxl's own sentences may be reworded, so only their presence is recorded.
WORDING = {"version", "detail", "clause", "remark", "notes", "warnings", "not_checked"}
WORDING |= {"Note", "Remark", "Warnings", "Not checked", "Governs", "Terms"}


def reduced(value, key=None):
    if key in WORDING:
        return {"any": type(value).__name__}
    if isinstance(value, dict):
        names = sampled(list(value)) if key == "cases" else value
        return {name: reduced(value[name], name) for name in names}
    if isinstance(value, list):
        return [reduced(item) for item in value]
    return float(f"{value:.9g}") if isinstance(value, float) else value


if __name__ == "__main__":
    if rcxl.__version__ != "0.1.0" or (DATA.parents[2] / "rcxl").samefile(rcxl.__path__[0]):
        raise SystemExit("This is not the release.")
    lines = [
        f"{json.dumps(name)}: {json.dumps(reduced(observe()), ensure_ascii=False)}"
        for name, observe in OBSERVATIONS.items()
    ]
    (DATA / "recorded.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
