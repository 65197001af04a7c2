"""What a browser needs for a circuit: the scripts, their styles, and markup that holds both.

The scripts are ES modules, which a browser will not load from ``file://``, so they are joined here.
A module may only ``import { names } from "./path.js"``, and ``export`` a declaration.
"""

import functools
import re
from collections.abc import Sequence
from html import escape
from pathlib import Path

from .._drawing import Drawing, panels
from .._text import Html

_FOLDER = Path(__file__).resolve().parent
_SCRIPTS = _FOLDER / "scripts"
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(.*?)";$', re.M)
_EXPORT = re.compile(r"^export (?=(?:function|class|const) (\w+))", re.M)
_WHOLE_LINES_OF_COMMENT = re.compile(r"^ *(?://[^\n]*|/\*(?:(?!\*/).)*\*/)\n", re.M | re.S)


def _add_module(file: Path, modules: dict[str, str]) -> str:
    """Add a module after those that it imports, and return the variable that holds it."""
    variable = "module_" + re.sub(r"\W", "_", file.relative_to(_SCRIPTS).as_posix())
    if variable in modules:
        return variable

    def as_declaration(statement: re.Match[str]) -> str:
        names, path = statement.groups()
        return f"const {names} = {_add_module((file.parent / path).resolve(), modules)};"

    code = _WHOLE_LINES_OF_COMMENT.sub("", file.read_text("utf-8"))
    code = _IMPORT.sub(as_declaration, code)
    exported = ", ".join(_EXPORT.findall(code))
    code = _EXPORT.sub("", code)
    modules[variable] = f"const {variable} = (() => {{\n{code}return {{ {exported} }};\n}})();\n"
    return variable


@functools.cache
def joined_script(path: str) -> str:
    """One JavaScript expression, whose value holds what this module under ``scripts`` exports."""
    modules: dict[str, str] = {}
    variable = _add_module(_SCRIPTS / path, modules)
    return f'(() => {{\n"use strict";\n{"".join(modules.values())}return {variable};\n}})()'


def style_sheet(name: str) -> str:
    return (_FOLDER / name).read_text("utf-8")


def piece(
    *, title: str = "", module: str, data: str, still: Sequence[Drawing], caption: str, name: str
) -> Html:
    """Markup that needs no other file, so that a notebook can show it too.

    :param module: the script, which exports ``start(root, data)``.
    :param data: a JavaScript expression.
    :param still: what is shown, over its caption, in print and without JavaScript.
    """
    anchor = f' id="{escape(name)}"' if name else ""
    heading = f'<p class="title"><strong>{escape(title)}</strong></p>' if title else ""
    styles = style_sheet("circuits.css") + style_sheet("hands-on.css")
    # Drawing needs the box's width, and asking for that halfway through a page would delay it.
    script = (
        "{const root = document.currentScript.parentElement;"
        f"const start = () => {joined_script(module)}.start(root, {data});"
        'if (document.readyState === "loading") addEventListener("DOMContentLoaded", start);'
        "else start();}"
    )
    return Html(
        # Without the last attribute, JupyterLab would take the keys for its own shortcuts.
        f'<div class="hands-on tex2jax_ignore"{anchor} data-lm-suppress-shortcuts="true">'
        f"<style>{styles}</style>{heading}"
        f'<div class="still">{panels(tuple(still), caption)}<p>{escape(caption)}</p></div>'
        f"<script>{script}</script></div>"
    )
