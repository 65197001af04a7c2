"""The package's rules of layout, checked by reading its source."""

import ast
import re
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import PurePosixPath

import pytest

from tests.helpers import ROOT

# Underscored, but a documented part of every named tuple.
NAMED_TUPLE = {"_asdict", "_field_defaults", "_fields", "_make", "_replace"}


class Package:
    """The syntax tree of each module, by its dotted name, from the source of each file."""

    def __init__(self, sources):
        self.trees, self.folders = {}, {}
        for path, source in sources.items():
            *folder, stem = PurePosixPath(path).with_suffix("").parts
            module = ".".join(folder if stem == "__init__" else [*folder, stem])
            self.trees[module] = ast.parse(source)
            self.folders[module] = ".".join(folder)

    def nodes(self, module, kind):
        return [node for node in ast.walk(self.trees[module]) if isinstance(node, kind)]

    def imports(self, module):
        """(module, name) for each import from the package. A whole module has the name None."""
        found = []
        for node in self.nodes(module, ast.Import):
            found += [(alias.name, None) for alias in node.names]
        for node in self.nodes(module, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), self.folders[module])
            for alias in node.names:
                submodule = f"{origin}.{alias.name}"
                found.append((submodule, None) if submodule in self.trees else (origin, alias.name))
        return [(origin, name) for origin, name in found if origin in self.trees]

    def members(self, module):
        """The names that a module's classes declare, or assign to self."""
        names = set()
        for owner in self.nodes(module, ast.ClassDef):
            for statement in owner.body:
                if isinstance(statement, ast.FunctionDef):
                    names.add(statement.name)
                else:
                    names |= {n.id for n in ast.walk(statement) if isinstance(n, ast.Name)}
        for node in self.nodes(module, ast.Attribute):
            if isinstance(node.ctx, ast.Store) and ast.unparse(node.value) == "self":
                names.add(node.attr)
        return names


def is_private(name):
    return name.startswith("_") and not name.endswith("__") and name not in NAMED_TUPLE


def import_circle(package):
    """The modules of one circle. An import inside a function, or only for types, counts too."""
    graph = {module: {origin for origin, _ in package.imports(module)} for module in package.trees}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1]
    return []


def private_names_from_elsewhere(package):
    found = []
    for module in package.trees:
        imported = [name for _, name in package.imports(module) if name]
        reached = {node.attr for node in package.nodes(module, ast.Attribute)}
        foreign = [*imported, *(reached - package.members(module))]
        found += [f"{module}: {name}" for name in foreign if is_private(name)]
    return found


def prints_outside_the_command_line(package):
    return [
        f"{module}: line {node.lineno}"
        for module in package.trees
        for node in package.nodes(module, ast.Name)
        if node.id == "print" and "_cli" not in module.split(".")
    ]


def flags_outside_the_command_line(package):
    return [
        f"{module}: line {node.lineno}"
        for module in package.trees
        for node in package.nodes(module, ast.Constant)
        if re.search(r"(?<!var\()--[a-z]", str(node.value)) and "_cli" not in module.split(".")
    ]


def exact_answers_from_the_reduction(package):
    return [
        f"{module}: {origin}"
        for module in package.trees
        for origin, _ in package.imports(module)
        if "_exact" in module.split(".") and "_reduction" in origin.split(".")
    ]


RULES = [
    import_circle,
    private_names_from_elsewhere,
    prints_outside_the_command_line,
    flags_outside_the_command_line,
    exact_answers_from_the_reduction,
]


@pytest.fixture(scope="module")
def package():
    files = sorted((ROOT / "reliability").rglob("*.py"))
    assert files
    return Package({f.relative_to(ROOT).as_posix(): f.read_text(encoding="utf-8") for f in files})


@pytest.mark.parametrize("breaches", RULES)
def test_the_package_keeps_the_rule(package, breaches):
    assert breaches(package) == []


@pytest.mark.parametrize(
    ("source", "broken"),
    [
        ("from .b import thing", import_circle),
        ("def late():\n    import top.b", import_circle),
        ("from . import thing", import_circle),
        ("from ._c import _hidden", private_names_from_elsewhere),
        ("from . import _c\n_c._hidden()", private_names_from_elsewhere),
        ("def use(thing):\n    thing._hidden = 1", private_names_from_elsewhere),
        ("class Child(Parent):\n    def f(self): self._hidden()", private_names_from_elsewhere),
        ("print('hello')", prints_outside_the_command_line),
        ("raise ValueError(f'give --time, not {0}')", flags_outside_the_command_line),
        ("from ._reduction import steps", exact_answers_from_the_reduction),
        ("colour = 'var(--ink)'", None),
        ("from ._c import plain\nplain._replace(x=1).__doc__", None),
        ("class Own:\n    def _f(self, other): self._x = other._x + other._f()", None),
    ],
)
def test_each_rule_notices_its_breach_and_no_other(source, broken):
    small = Package(
        {
            "top/__init__.py": "from .b import thing",
            "top/_exact.py": source,
            "top/_reduction.py": "",
            "top/b.py": "from . import _exact",
            "top/_c.py": "",
            "top/_cli/report.py": "print('hello')",
        }
    )
    assert [rule for rule in RULES if rule(small)] == ([broken] if broken else [])
