"""The capacity surface in three dimensions."""

import numpy as np

from rcxl.arrays import Floats
from rcxl.model.units import UnitSystem
from rcxl.report.pdf.drawings.legend import label_size
from rcxl.report.pdf.drawings.plot import axis_title, limits, ticks
from rcxl.report.pdf.typeset.pen import CAP_HEIGHT, FAINT, GREY, RULE, WHITE, Box, Pen, Stroke, blend

_TURN, _TILT = np.radians(42.0), np.radians(22.0)
# Rows: right, up and towards the viewer, for (Mx, My, P) in a unit cube. Its nearest edge is (1, 0, ·).
_VIEW = np.array(
    [
        [np.cos(_TURN), np.sin(_TURN), 0.0],
        [-np.sin(_TURN) * np.sin(_TILT), np.cos(_TURN) * np.sin(_TILT), np.cos(_TILT)],
        [np.sin(_TURN) * np.cos(_TILT), -np.cos(_TURN) * np.cos(_TILT), np.sin(_TILT)],
    ]
)
_LIGHT = np.array([-0.45, 0.55, 0.70]) @ _VIEW


def draw_surface(surface: Floats, units: UnitSystem, pen: Pen, box: Box) -> None:
    values = surface[..., [1, 2, 0]] / [units.size("moment"), units.size("moment"), units.size("force")]
    low, high = np.array([limits(values[..., axis], 0.03) for axis in range(3)]).T
    size = label_size(pen.theme)
    frame = box.inset(6.3 * size, 3.2 * size, 2.6 * size, 2)
    corners = np.indices((2, 2, 2)).reshape(3, -1).T @ _VIEW[:2].T

    def place(cube: Floats | list[tuple[float, float, float]]) -> Floats:
        return (np.asarray(cube) @ _VIEW[:2].T - corners.min(axis=0)) / np.ptp(corners, axis=0) * frame[
            2:
        ] + frame[:2]

    titles = []
    for axis, (name, most) in enumerate((("Mx", 4), ("My", 4), ("P", 7))):
        marks, texts, power = ticks(low[axis], high[axis], most)
        titles.append(axis_title((name, units.label("force" if axis == 2 else "moment")), power))
        for t, text in zip((marks - low[axis]) / (high[axis] - low[axis]), texts, strict=True):
            # Across the floor and up a back wall, or round both walls; the label is at the first end.
            line = place(
                [
                    [(t, 0, 0), (t, 1, 0), (t, 1, 1)],
                    [(1, t, 0), (0, t, 0), (0, t, 1)],
                    [(0, 0, t), (0, 1, t), (1, 1, t)],
                ][axis]
            )
            pen.line(line, Stroke(FAINT, 0.4))
            x, y = line[0] + ((-1, -size), (1, -size), (-3, -CAP_HEIGHT * size / 2))[axis]
            pen.text(x, y, text, size, "l" if axis == 1 else "r", GREY)
    pen.line(place([(0, 0, 1), (0, 1, 1), (1, 1, 1), (1, 1, 0), (0, 1, 0), (0, 0, 0)]), Stroke(RULE, 0.4))
    pen.line(place([(0, 1, 0), (0, 1, 1)]), Stroke(RULE, 0.4))
    edges = place([(0, 0, 1), (0, 0, 0), (1, 0, 0), (1, 1, 0)])
    pen.line(edges, Stroke(GREY, 0.6))
    pen.text(box.x + 0.85 * size, edges[:2, 1].mean(), titles[2], size, "c", upright=True)
    pen.text(edges[1:3, 0].mean() - 2.5 * size, box.y + 1.2 * size, titles[0], size, "c")
    pen.text(edges[2:, 0].mean() + 2.5 * size, box.y + 1.2 * size, titles[1], size, "c")

    rings = (values - low) / (high - low)
    turned = np.roll(rings, -1, axis=1)
    faces = np.stack([rings[:-1], turned[:-1], turned[1:], rings[1:]], axis=2).reshape(-1, 4, 3)
    normals = np.cross(faces[:, 2] - faces[:, 0], faces[:, 3] - faces[:, 1])
    normals *= np.sign(normals @ _VIEW[2])[:, None] / (np.linalg.norm(normals, axis=1, keepdims=True) + 1e-30)
    light = np.clip(normals @ _LIGHT, 0, 1).round(2)
    mesh = Stroke(blend(pen.theme.accent, WHITE, 0.2), 0.2)
    for face in np.argsort(faces.mean(axis=1) @ _VIEW[2]):
        pen.shape([place(faces[face])], blend(pen.theme.accent, WHITE, 0.42 + 0.5 * light[face]), mesh)
    # The top ring is the flat face of the axial cap, where the code has one.
    pen.shape([place(rings[-1])], blend(pen.theme.accent, WHITE, 0.9), mesh)
