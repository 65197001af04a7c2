"""A branching system as a drawing: the root on top, and each level's name at the left."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence

from ._drawing import BLUE, INK, ORANGE, PAPER, Drawing, canvas


def branches(branching: Sequence[int]) -> Iterator[tuple[int, float, float]]:
    """Each element's level, its x and its parent's x, from the root down. x runs from 0 to 1."""
    yield 0, 0.5, 0.5
    for level, children in enumerate(branching, 1):
        count = math.prod(branching[:level])
        for i in range(count):
            yield level, (i + 0.5) / count, (i // children + 0.5) / (count // children)


def tree(
    branching: Sequence[int],
    levels: Sequence[str],
    *,
    highlight: Collection[str] = (),
    title: str = "",
    values: Mapping[str, str] | None = None,
) -> Drawing:
    """Draw a tree whose levels have these names. The other arguments are as for a circuit."""
    with canvas(5.4, 2.3) as (axes, drawing):
        axes.set_axis_off()
        axes.set_title(title, weight="bold")
        for level, x, parent_x in branches(branching):
            heights = [-level, 0.5 - level, 0.5 - level, min(1 - level, 0.5)]
            axes.plot([x, x, parent_x, parent_x], heights, color=INK, linewidth=1)
            marker, size, fill = ("o", 7, BLUE) if level == len(branching) else ("s", 13, PAPER)
            size = min(size, 220 // math.prod(branching[:level]))
            fill = ORANGE if levels[level] in highlight else fill
            axes.plot(x, -level, marker, ms=size, mfc=fill, mec=INK, zorder=3)
        for level, name in enumerate(levels):
            label = f"{name}\n{values[name]}" if values else name
            weight = "bold" if name in highlight else "normal"
            axes.text(-0.02, -level, label, ha="right", va="center", weight=weight)
        axes.set(xlim=(0, 1), ylim=(-len(branching) - 0.25, 0.5))
    return drawing
