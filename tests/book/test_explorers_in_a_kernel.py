"""Every chapter's explorers as a notebook shows them."""

import importlib
import pkgutil
import re

import nbclient
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from reliability.display import Explorer, chapters
from reliability.display._explorer import STATIC_PAGE
from tests.display.test_explorer import drawn

_MOVE_EVERY_CONTROL = """
from IPython.display import HTML, display
from {module} import {name} as explorer

display(explorer)
_, *handles, reset, results = explorer.widget().children
display(HTML(results.value))
for control, handle in zip(explorer.controls, handles):
    if hasattr(control, "options"):
        handle.index = 1
    else:
        handle.value = control.high if control.value == control.low else control.low
    display(HTML(results.value))
reset.click()
display(HTML(results.value))
"""


@pytest.mark.long
def test_every_explorer_is_live_in_a_kernel_with_its_circuit(tmp_path, monkeypatch):
    monkeypatch.delenv(STATIC_PAGE, raising=False)
    found = [
        (module.name, name, explorer)
        for module in pkgutil.iter_modules(chapters.__path__, f"{chapters.__name__}.")
        for name, explorer in vars(importlib.import_module(module.name)).items()
        if isinstance(explorer, Explorer)
    ]
    assert len(found) >= 10
    cells = [new_code_cell(_MOVE_EVERY_CONTROL.format(module=m, name=n)) for m, n, _ in found]
    notebook = nbclient.execute(new_notebook(cells=cells), cwd=tmp_path, timeout=300)
    for (_, name, explorer), cell in zip(found, notebook.cells, strict=True):
        shown, *outputs = (output.data for output in cell.outputs)
        assert "application/vnd.jupyter.widget-view+json" in shown, name
        start, *moved, restored = (output["text/html"] for output in outputs)
        assert restored == start, name
        assert len({start, *moved}) == 1 + len(explorer.controls), name
        for control, markup in zip(explorer.controls, moved, strict=True):
            alt, words = drawn(markup)
            for element in getattr(control, "changes", ()):
                assert re.search(rf"[:;] {element}, [^;]*\(marked\)", alt), (name, element)
                assert element in words, (name, element)
