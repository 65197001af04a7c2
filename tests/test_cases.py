"""Networks with answers from elsewhere, in the folder that RELIABILITY_CASES names.

Its expected.json lists each case's file, the arguments of `solve`, the exact answer and,
optionally, the minimal cuts. Without the variable, the folder is our own tests/cases.
"""

import itertools
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from reliability.network import ExactSolver, read_network
from tests.helpers import ROOT, close

FOLDER = Path(os.environ.get("RELIABILITY_CASES") or ROOT / "tests" / "cases").resolve()
CASES = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.filterwarnings("ignore:unused columns")
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_a_case_gets_its_cuts_and_its_answer(case):
    if "minimal_cuts" in case:
        options = list(itertools.pairwise(case["args"]))
        columns = dict(value.rsplit("=", 1) for flag, value in options if flag == "--column")
        source, target = (dict(options)[flag] for flag in ("--source", "--target"))
        network = read_network(FOLDER / case["file"], source, target, columns=columns).network
        cuts = ExactSolver(network).minimal_cuts()
        assert sorted(map(sorted, cuts)) == sorted(map(sorted, case["minimal_cuts"]))

    command = [sys.executable, "-m", "reliability", "solve", FOLDER / case["file"], *case["args"]]
    run = subprocess.run([*command, "--json"], capture_output=True, text=True, cwd=ROOT)
    assert run.returncode == 0, run.stderr
    exact = json.loads(run.stdout)["exact"]
    for key, expected in case["exact"].items():
        assert exact[key] == close(expected, rel=1e-7 if key == "mttf" else 1e-9), key
