import importlib
import pkgutil
import subprocess
import sys
import tomllib

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import reliability
from tests.helpers import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def test_conda_gets_what_pip_gets():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    expected = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["book"]]
    extra = ["python" + PROJECT["requires-python"], "pip", "-e ."]
    assert sorted(conda + pip["pip"]) == sorted(expected + extra)


def test_every_requirement_is_pinned_within_its_range():
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    pins = {canonicalize_name(name): version for name, version in pins.items()}
    extras = [name for extra in PROJECT["optional-dependencies"].values() for name in extra]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras):
        assert pins[canonicalize_name(wanted.name)] in wanted.specifier


def test_computing_loads_nothing_that_draws():
    code = "import sys, reliability, reliability.papers; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"matplotlib", "ipywidgets"} & set(loaded)


def test_every_public_module_declares_its_names():
    for found in pkgutil.walk_packages(reliability.__path__, "reliability."):
        if "._" not in found.name:
            module = importlib.import_module(found.name)
            assert all(hasattr(module, name) for name in module.__all__), found.name
