"""Print, as JSON, what a program can rely on in the package of the current folder.

``check_release.py`` runs this on each release and on today's package, and compares the results.
It uses public names only, since it must work on all of them.
"""

import contextlib
import importlib
import inspect
import io
import json
import pkgutil
import re
import sys
import typing
from pathlib import Path


def public_modules():
    package = importlib.import_module("reliability")
    assert Path(package.__file__).parents[1] == Path.cwd()
    names = [found.name for found in pkgutil.walk_packages(package.__path__, "reliability.")]
    public = ["reliability.__main__", *(name for name in names if "._" not in name)]
    return [package, *map(importlib.import_module, public)]


def types_named_by(thing):
    """The types in a function's or a class's annotations, and a class's public methods."""
    if isinstance(thing, list):  # the arguments of a Callable
        return thing
    if typing.get_origin(thing):
        return [typing.get_origin(thing), *typing.get_args(thing)]
    thing = getattr(thing, "fget", None) or getattr(thing, "func", thing)  # a property
    is_ours = str(getattr(thing, "__module__", "")).startswith("reliability")
    if not (is_ours and (inspect.isclass(thing) or inspect.isroutine(thing))):
        return []
    try:
        hints = typing.get_type_hints(thing)
    except NameError:  # a type that is imported for the type checker alone
        hints = inspect.get_annotations(thing)
    members = inspect.getmembers(thing) if inspect.isclass(thing) else []
    return [value for name, value in [*hints.items(), *members] if not name.startswith("_")]


def named_tuples(promised):
    """The fields of each named tuple that is promised, or that a promised name takes or gives."""
    seen, waiting = {}, list(promised)
    while waiting:
        if id(thing := waiting.pop()) not in seen:
            seen[id(thing)] = thing
            waiting += types_named_by(thing)
    classes = filter(inspect.isclass, seen.values())
    return {each.__name__: each._fields for each in classes if hasattr(each, "_fields")}


def run(*words):
    """A command's exit status and what it prints."""
    main = importlib.import_module("reliability.__main__").main
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        try:
            status = main(list(words))
        except SystemExit as stop:
            status = stop.code
    return status, printed.getvalue()


def flags(*command):
    usage = run(*command, "--help")[1].split("\n\n")[0]
    return [" ".join([*command, flag]) for flag in re.findall(r"--[\w-]+", usage)]


if __name__ == "__main__":
    sys.path[0] = str(Path.cwd())
    promised = {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in public_modules()
        for name in getattr(module, "__all__", [])
    }
    surface = {
        "names": list(promised),
        "named tuples": named_tuples(promised.values()),
        "flags": [*flags(), *flags("solve"), *flags("reproduce")],
        "commands": {line: run(*words) for line, words in json.load(sys.stdin).items()},
    }
    json.dump(surface, sys.stdout)
