"""A figure's panels as one SVG file, which needs nothing from the page."""

import re
from collections.abc import Sequence
from html import escape
from typing import NamedTuple
from xml.etree import ElementTree

# In points. The rows are about as wide as the book's column of text.
_ROW_WIDTH, _MARGIN = 570, 12
_TAG = re.compile(r"<[^>]*>")
_THEMED_COLOUR = re.compile(r"var\([\w-]+, var\([\w-]+, (#\w+)\)\)")


class _Panel(NamedTuple):
    width: float
    height: float
    content: str


def _panel(svg: str, index: int) -> _Panel:
    def alone(tag: re.Match[str]) -> str:
        # Panels may share an id, which a file may not.
        own_ids = re.sub(r'( id="|"url\(#|href="#)', rf"\1panel{index}-", tag[0])
        return _THEMED_COLOUR.sub(r"\1", own_ids)

    *_, width, height = ElementTree.fromstring(svg).attrib["viewBox"].split()
    content = svg[svg.index(">") + 1 : svg.rindex("</svg>")]
    return _Panel(float(width), float(height), _TAG.sub(alone, content))


def _width(row: Sequence[_Panel]) -> float:
    return sum(panel.width for panel in row)


def standalone_svg(drawings: Sequence[str], title: str, description: str) -> str:
    """The drawings in centred rows, as a wide page shows them, in dark ink on white."""
    rows: list[list[_Panel]] = []
    for index, svg in enumerate(drawings):
        panel = _panel(svg, index)
        if not rows or _width([*rows[-1], panel]) > _ROW_WIDTH:
            rows.append([])
        rows[-1].append(panel)

    width = max(map(_width, rows)) + 2 * _MARGIN
    groups, top = [], float(_MARGIN)
    for row in rows:
        left, height = (width - _width(row)) / 2, max(panel.height for panel in row)
        for panel in row:
            place = f"translate({left:g} {top + (height - panel.height) / 2:g})"
            groups.append(f'<g transform="{place}">{panel.content}</g>\n')
            left += panel.width
        top += height + _MARGIN
    return (
        '<?xml version="1.0" encoding="utf-8"?>\n'
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width:g}pt" height="{top:g}pt" viewBox="0 0 {width:g} {top:g}" '
        'stroke-linejoin="round">\n'
        f"<title>{escape(title)}</title>\n<desc>{escape(description)}</desc>\n"
        f'<rect width="{width:g}" height="{top:g}" fill="#ffffff"/>\n{"".join(groups)}</svg>\n'
    )
