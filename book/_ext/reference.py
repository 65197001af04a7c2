"""Keep the reference free of what Python writes for a named tuple's fields."""

from typing import Any

from sphinx.application import Sphinx


def _skip_field_aliases(
    app: Sphinx, what: str, name: str, member: Any, skip: bool, options: Any
) -> bool | None:
    return (member.__doc__ or "").startswith("Alias for field") or None


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("autodoc-skip-member", _skip_field_aliases)
    return {"parallel_read_safe": True}
