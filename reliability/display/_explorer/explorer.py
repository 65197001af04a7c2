"""The explorer that a notebook cell ends with."""

import os
from dataclasses import dataclass
from html import escape
from typing import Any

from .model import Declaration, Outcome, evaluate
from .script import as_script
from .still import as_still

#: The book's build sets this variable, since its pages have no kernel behind them.
STATIC_PAGE = "RELIABILITY_STATIC_PAGE"
_HOW_TO_GET_SLIDERS = (
    '<p>For sliders, run <code>%pip install "ipywidgets&gt;=8.1"</code> and restart the kernel, '
    "or use this explorer on the book's site.</p>"
)


def _has_ipywidgets_8() -> bool:
    """Asks the module itself, since a host may have loaded an older one than is now installed."""
    try:
        import ipywidgets
    except ImportError:
        return False
    return hasattr(ipywidgets.Widget, "_repr_mimebundle_")


@dataclass(frozen=True, repr=False)
class Explorer(Declaration):
    """Controls, and what they do to a model. End a notebook cell with one to show it.

    :param model: takes each control by name, and returns outputs by label. It must work on
        symbols, as the package's formulas do. An output that may have no solution is returned
        as a function of no arguments, so that the other outputs survive its refusal.
    :param readouts: the outputs to show as numbers, each with its unit. ``"%"`` is for fractions.
    :param charts: the first should be the one that makes the point.
    :param diagrams: the circuits to show, with the current values on them.
    :param wording: phrases in the package's messages, and what this explorer says in their place.
    :param explain: its own reason for a refusal, given the names of the three corners concerned.
    """

    def evaluate(self, **settings: Any) -> Outcome:
        """The outputs and remarks at these settings; the rest keep their starting values."""
        return evaluate(self, settings)

    def widget(self) -> Any:
        """A new, independent set of ipywidgets for this explorer."""
        from .widgets import as_widget  # ipywidgets is slow to load, and a page never needs it

        return as_widget(self)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        widget: dict[str, Any] = {}
        if os.environ.get(STATIC_PAGE):
            ending = as_script(self)
        elif _has_ipywidgets_8():
            widget, ending = self.widget()._repr_mimebundle_(), ""
        else:
            ending = _HOW_TO_GET_SLIDERS
        title = f'<p class="title"><strong>{escape(self.title)}</strong></p>'
        markup = f'<div class="explorer tex2jax_ignore">{title}{as_still(self)}{ending}</div>'
        return {**widget, "text/plain": repr(self), "text/html": markup}

    def __repr__(self) -> str:
        return f"<Explorer: {self.title}>"
