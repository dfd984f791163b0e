"""A failure state: the neutral axis and compression zone on the section, and the strains and stresses."""

import numpy as np
import shapely

from rcxl.arrays import Floats
from rcxl.calculation.worked import WorkedCase
from rcxl.model.section import Section
from rcxl.report.drawings.labels import Labels
from rcxl.report.drawings.legend import Key, Marker, label_size
from rcxl.report.drawings.section import SectionView, zone_colour
from rcxl.report.numbers import amount, fixed
from rcxl.report.typeset.pen import FAINT, GREY, INK, WHITE, Box, Pen, Stroke
from rcxl.report.typeset.text import strong

_NEUTRAL = Stroke(INK, 0.9, (5, 2))
_COMPRESSED, _STRETCHED = Marker("circle", INK, 1.8), Marker("circle", INK, 1.8, filled=False)


def draw_state(section: Section, origin: Floats, case: WorkedCase, pen: Pen, box: Box) -> None:
    depth = float(case.state.depth[0])
    crosses = not case.uniform and 0 < depth <= case.height
    resultant = Marker("diamond", pen.theme.accent, 2.2)
    stretched = np.array([share.strain < 0 for share in case.shares if share.kind == "bar"], dtype=bool)
    keys = [
        *[Key("Neutral axis", _NEUTRAL)] * crosses,
        *[Key("Stress block" if case.block_depth else "Compression", fill=zone_colour(pen))]
        * (case.zone is not None),
        *[Key("Concrete force", marker=resultant)] * (case.zone is not None),
        *[Key("Bar in tension", marker=_STRETCHED)] * bool(stretched.any()),
    ]
    view = SectionView(pen, box, section, keys, (16, 14, 26, 20))
    view.draw_parts(case.zone)
    view.draw_axes(origin, -1.0 if case.normal[0] > 0.01 else 1.0)
    view.draw_bars(stretched)
    for share in case.shares:
        if share.kind == "concrete" and share.force:
            view.mark((share.x, share.y), resultant)
    if crosses:
        frame = view.bounds.inset(-9, -9, -9, -9)
        foot, along = view.at(case.top - depth * case.normal), np.array([-case.normal[1], case.normal[0]])
        line = shapely.LineString([foot - 2000 * along, foot + 2000 * along])
        ends = shapely.get_coordinates(shapely.clip_by_rect(line, frame.x, frame.y, frame.right, frame.top))
        pen.line(ends, _NEUTRAL)
        view.labels.avoid_line(ends)
    if not case.uniform:
        _draw_normal(view, case, origin)
    view.number_bars()


def _draw_normal(view: SectionView, case: WorkedCase, origin: Floats) -> None:
    """An arrow from the origin towards the compressed side, and its angle from +x."""
    centre, stroke = view.at(origin), Stroke(view.pen.theme.accent, 0.7)
    turn = np.radians(np.linspace(0, case.state.angle[0], 24))
    arc = centre + 9 * np.column_stack([np.cos(turn), np.sin(turn)])
    tip = centre + min(22.0, min(view.bounds[2:]) / 2 + 11) * case.normal
    view.pen.line(arc, stroke._replace(width=0.45))
    view.pen.arrow(centre, tip, stroke)
    view.labels.avoid_line([*arc, centre, tip])
    view.labels.avoid([tip], 3, 3)
    # A narrow angle has no room for its label between the arrow and the axis.
    anchor = tip if case.state.angle[0] < 75 else arc[12]
    view.labels.place(anchor, f"θ = {fixed(case.state.angle[0], 1)}°", view.size, anchor - centre)


def draw_profile(section: Section, case: WorkedCase, pen: Pen, box: Box) -> None:
    """Strain and concrete stress against depth, with the most compressed fibre at the top."""
    size, units, profile = label_size(pen.theme), section.units, case.profile
    frame = box.inset(30, 2.2 * size, 4, 3.2 * size)
    bars = [index for index, share in enumerate(case.shares) if share.kind == "bar"]
    labels = Labels(pen, frame.inset(0, 1, 0, 1))

    def down(depth: Floats | float) -> Floats:
        return frame.top - np.asarray(depth) / case.height * frame.height

    def dimension(x: float, depth: float, name: str) -> None:
        y = float(down(depth))
        pen.line([(x, frame.top + 2), (x, y - 2)], Stroke(GREY, 0.35))
        for end in (frame.top, y):
            pen.line([(x - 1.8, end - 1.8), (x + 1.8, end + 1.8)], Stroke(INK, 0.7))
        text = f"{name} = {amount(units, depth, 'length', 4)}"
        length = pen.width(text, size) + 6
        # Too long for its dimension, it stands below the neutral axis, which would else run through it.
        below = float(down(min(case.state.depth[0], case.height))) - length / 2
        middle = (frame.top + y) / 2 if length <= frame.top - y or below < frame.y + length / 2 else below
        pen.text(x - 3, middle, text, size, "c", upright=True)

    for y in (frame.top, frame.y):
        pen.rule(box.x + 8, y, box.width - 8, Stroke(FAINT, 0.5))
    dimension(box.x + 10, case.height, "h")
    depth = float(case.state.depth[0])
    if not case.uniform and 0 < depth <= case.height:
        dimension(box.x + 24, depth, "c")
        pen.rule(box.x + 24, float(down(depth)), box.width - 24, _NEUTRAL._replace(width=0.5))
        labels.avoid_line([(x, float(down(depth))) for x in (box.x + 24, box.right)])

    left, width = frame.x + 12, 0.56 * frame.width - 12
    low, high = min(0.0, profile.strain[-1]), max(0.0, profile.strain[0])

    def across(strain: Floats | float) -> Floats:
        return left + (np.asarray(strain) - low) / ((high - low) or 1.0) * width

    zero = float(across(0.0))
    ends = np.column_stack([across(profile.strain[[0, -1]]), (frame.top, frame.y)])
    outline = [(zero, frame.top), *ends, (zero, frame.y), (zero, frame.top)]
    pen.wash([outline], pen.theme.accent)
    pen.line(outline, Stroke(INK, 0.6))
    labels.avoid_line(ends)
    labels.avoid([(zero, frame.y)], 0.4, frame.height)
    strains = np.array([case.shares[index].strain for index in bars])
    points = np.column_stack([across(strains), down(case.depths[bars])])
    for x, y, strain in np.unique(np.column_stack([points.round(1), np.sign(strains)]), axis=0):
        (_STRETCHED if strain < 0 else _COMPRESSED)._replace(size=1.3).draw(pen, np.array([x, y]))
    pen.text(left + width / 2, box.top - size, strong("Strain (‰)"), size, "c")
    pen.text(ends[0, 0], frame.top + 3, fixed(1000 * profile.strain[0], 3), size, "c")
    pen.text(ends[1, 0], frame.y - 1.2 * size, fixed(1000 * profile.strain[-1], 3), size, "c")

    left, width, peak = frame.x + 0.72 * frame.width, 0.2 * frame.width, float(profile.stress.max())
    stress = np.column_stack([left + profile.stress / (peak or 1.0) * width, down(profile.depth)])
    pen.shape(
        [[(left, frame.top), *stress, (left, frame.y)]], zone_colour(pen) if peak else WHITE, Stroke(INK, 0.6)
    )
    labels.avoid_line([(left, frame.top), (left, frame.y)])
    pen.text(box.right, box.top - size, strong(units.header("Concrete", "stress")), size, "r")
    pen.text(left + width / 2, frame.top + 3, amount(units, peak, "stress", 4).split()[0], size, "c")
    if case.block_depth and case.block_depth < case.height:
        dimension(box.right - 2, case.block_depth, "a")
    if bars and not case.uniform:
        far = int(strains.argmin())
        labels.place(
            points[far],
            f"Bar {far + 1}: {fixed(1000 * strains[far], 3)}",
            size,
            (1, 0.2),
            distances=(4, 9, 16, 26, 40, 55, 70),
        )
