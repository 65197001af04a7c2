"""What a browser needs to draw a circuit: the scripts, their styles, and a network's shape."""

from .._layout import Positions
from .joining import joined_script, style_sheet
from .shapes import shape_of

__all__ = ["Positions", "joined_script", "shape_of", "style_sheet"]
