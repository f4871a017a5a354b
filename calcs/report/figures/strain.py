"""A section turned so that its neutral axis is level, beside its strains and stresses."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Bbox, TransformedBbox

from calcs.core import numbers
from calcs.core.text import Language, Text
from calcs.mechanics.breakdown import bar_numbers
from calcs.mechanics.section import Integrator, Section
from calcs.mechanics.shapes import Array, Circle, Shape
from calcs.report.figures import BLUE, GREY, INK, RED, canvas

_BLOCK = "#c9d9e8"
_STRAIN, _CONCRETE, _STEEL = 1.45, 2.15, 3.25
"""Where each diagram's axis stands. The section is centred on 0, and fits a square of side 1."""


def _corners(shape: Shape) -> Array:
    if not isinstance(shape, Circle):
        return np.array(shape.points)
    turn = np.linspace(0, 2 * np.pi, 60, endpoint=False)
    return np.array([shape.x, shape.y]) + shape.diameter / 2 * np.array([np.cos(turn), np.sin(turn)]).T


def _path(solids: list[Shape], holes: list[Shape], view: Array) -> Path:
    rings = [_corners(shape) @ view for shape in solids] + [_corners(shape)[::-1] @ view for shape in holes]
    return Path.make_compound_path(*(Path(np.vstack([ring, ring[:1]]), closed=True) for ring in rings))


def _number_bars(axes: Axes, section: Section, view: Array) -> None:
    """As in the table of forces, on the inner side of each bar. A number with no room is left to be counted."""
    centres, scale = [(bar.x, bar.y) for bar in section.bars], float(np.hypot(*view[0]))
    taken: list[Array] = []
    for number, bar in sorted(zip(bar_numbers(centres), section.bars, strict=True), key=lambda each: each[0]):
        at = np.array([bar.x, bar.y]) @ view
        at *= 1 - (scale * bar.disc.diameter / 2 + 0.045) / max(float(np.hypot(*at)), 0.01)
        if all(np.hypot(*(at - other)) > 0.07 for other in taken):
            taken.append(at)
            axes.text(at[0], at[1] - 0.005, str(number), ha="center", va="center", fontsize=6)


def _dimension(axes: Axes, x: float, top: float, bottom: float, closed: bool) -> None:
    """An upright dimension line from the extreme fibre. It is not `closed` where its end lies off the section."""
    axes.plot([0, x + 0.04], [top, top], color=GREY, linewidth=0.4)
    style = {"arrowstyle": "<|-|>" if closed else "<|-", "color": INK, "lw": 0.6, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", (x, bottom), (x, top), arrowprops=style | {"mutation_scale": 6})


def _draw_section(axes: Axes, section: Section, view: Array, cut: float, axis: float) -> None:
    concrete = section.concrete
    body = _path([concrete.outline, *concrete.cores], list(concrete.voids), view)
    block = axes.add_artist(PathPatch(body, facecolor=_BLOCK, linewidth=0))
    block.set_clip_path(None)
    block.set_clip_box(TransformedBbox(Bbox.from_extents(-1, max(cut, -1), 1, 1), axes.transData))
    axes.add_artist(PathPatch(body, fill=False, edgecolor=INK, linewidth=0.7))
    for steel in section.steel:
        axes.add_artist(
            PathPatch(_path(list(steel.shapes), list(steel.holes), view), color=GREY, linewidth=0)
        )
    for colour, side in ((BLUE, 1), (RED, -1)):
        centres = [(np.array([bar.x, bar.y]) @ view, bar.disc.diameter / 2) for bar in section.bars]
        scale = float(np.hypot(*view[0]))
        discs = [Path.circle(at, r * scale) for at, r in centres if side * (at[1] - axis) >= 0]
        if discs:
            axes.add_artist(PathPatch(Path.make_compound_path(*discs), color=colour, linewidth=0))
    _number_bars(axes, section, view)
    for name, direction in zip("xy", view / np.hypot(*view[0]), strict=True):
        axes.plot(*np.outer(direction, [0, 0.15]), color=INK, linewidth=0.6)
        axes.text(0.19 * direction[0], 0.19 * direction[1], name, ha="center", va="center")


def draw(lang: Language, section: Section, angle: float, depth: float) -> Figure:
    """The section is in kgf and cm. Compression is blue and drawn to the right."""
    figure = canvas(height=5.7)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-0.6, 3.85), ylim=(-0.73, 0.762))
    axes.set_axis_off()
    concrete, integrator = section.concrete, Integrator(section)
    tops, heights = integrator.extent(np.array([angle, angle + np.pi / 2]))
    scale, sin, cos = 1 / heights.max(), np.sin(angle), np.cos(angle)
    top, height = tops[0], heights[0]

    def level(below: float | Array) -> Array:
        return np.asarray(top - below) * scale

    def label(x: float, y: float | Array, text: str, ha: str = "center", va: str = "center") -> None:
        axes.text(x, float(y), text, ha=ha, va=va, fontsize=7.5)

    a = min(concrete.beta1 * depth, height)
    view = scale * np.array([[cos, sin], [-sin, cos]])
    _draw_section(axes, section, view, float(level(a)), float(level(depth)))
    for x in (_STRAIN, _CONCRETE, *([] if section.is_plain else [_STEEL])):
        axes.plot([x, x], level(np.array([0, height])), color=INK, linewidth=0.6)
    if depth <= height:
        axes.plot([-0.57, 3.75], level(np.full(2, depth)), color=GREY, linewidth=0.6, linestyle="-.")
    outside = Text("\n中性軸在斷面外", "\n(axis beyond the section)").plain(lang) * bool(depth > height)
    _dimension(axes, 0.58, float(level(0)), float(level(min(depth, height))), depth <= height)
    label(0.61, level(min(depth, height) / 2), f"c = {numbers.plain(depth)} cm{outside}", "left")

    def strain(below: float | Array) -> Array:
        return np.asarray(concrete.ultimate_strain * (1 - below / depth))

    ends = np.array([0, 0, height, height])
    width = 0.36 / max(concrete.ultimate_strain, -float(strain(height)))
    axes.fill(
        _STRAIN + width * strain(ends) * [0, 1, 1, 0], level(ends), facecolor="#eeeeee", edgecolor=INK, lw=0.7
    )
    label(_STRAIN + 0.1, level(0) + 0.01, f"{concrete.ultimate_strain:g}", va="bottom")
    if not section.is_plain:
        d_t = float(integrator.steel_depth(np.array([angle]))[0])
        axes.plot(
            _STRAIN + width * strain(d_t) * np.arange(2), level(np.full(2, d_t)), color=RED, linewidth=0.8
        )
        x = _STRAIN + 0.03 + width * max(float(strain(d_t)), 0)
        label(x, level(d_t), f"εt = {-float(strain(d_t)):.5f}", "left")

    axes.fill(
        _CONCRETE + np.array([0, 0.25, 0.25, 0]), level(np.array([0, 0, a, a])), fc=_BLOCK, ec=INK, lw=0.7
    )
    label(_CONCRETE + 0.125, level(0) + 0.01, numbers.plain(concrete.stress), va="bottom")
    label(_CONCRETE + 0.27, level(a / 2), f"a = {numbers.plain(a)} cm", "left")

    width = 0.33 / max([1.0, *(bar.fy for bar in section.bars), *(steel.fy for steel in section.steel)])
    for steel in section.steel:
        v = np.vstack([_corners(shape) for shape in steel.shapes]) @ [sin, cos]
        below = top - np.linspace(v.max(), v.min(), 80)
        stress = (steel.Es * strain(below)).clip(-steel.fy, steel.fy)
        axes.fill_betweenx(level(below), _STEEL, _STEEL + width * stress, color="#dddddd", linewidth=0)
    if section.bars:
        below = np.array([top - bar.x * sin - bar.y * cos for bar in section.bars])
        fy, Es = np.array([(bar.fy, bar.Es) for bar in section.bars]).T
        stress = (Es * strain(below)).clip(-fy, fy)
        axes.hlines(
            level(below), _STEEL, _STEEL + width * stress, np.where(stress > 0, BLUE, RED).tolist(), lw=0.9
        )
        for index in {int(below.argmin()), int(below.argmax())}:
            side = "left" if stress[index] > 0 else "right"
            label(_STEEL + width * stress[index], level(below[index]), f" {stress[index]:.0f} ", side)

    titles = {
        0.0: Text("斷面", "Section"),
        _STRAIN: Text("應變", "Strain"),
        _CONCRETE + 0.2: Text("混凝土應力 (kgf/cm²)", "Concrete stress (kgf/cm²)"),
    }
    if not section.is_plain:
        titles[_STEEL + 0.05] = Text("鋼材應力 (kgf/cm²)", "Steel stress (kgf/cm²)")
    for x, title in titles.items():
        label(x, -0.64, title.plain(lang))
    return figure
