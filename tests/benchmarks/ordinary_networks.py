"""Time the command line on busbars, feeders and rings, and write the book's table."""

import csv
import json
import math
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
SLOW, QUICK = 3, 876  # repair rates

METHOD = (
    f"Every line fails once a year. Its repair rate is {QUICK}, or {SLOW} between the busbars, "
    "where good lines would leave an answer too small for a double. Each figure is "
    "one whole run of the command on a CSV file, with --exact-only --csv: its processor time, "
    "imports included, and its peak memory. A load's answer is checked against a closed form."
)


def feeders(count, up):
    sections = [("S", "a{}"), ("a{}", "b{}"), ("b{}", "T")]
    lines = [(u.format(i), v.format(i)) for i in range(count) for u, v in sections]
    return lines, "T", (1 - up**3) ** count


def bridges(count, up):
    sides = [("S", "a{}"), ("S", "b{}"), ("a{}", "b{}"), ("a{}", "T"), ("b{}", "T")]
    one = 2 * up**2 + 2 * up**3 - 5 * up**4 + 2 * up**5
    lines = [(u.format(i), v.format(i)) for i in range(count) for u, v in sides]
    return lines, "T", (1 - one) ** count


def radial(loads, up):
    """Each load hangs on one of the twenty before it."""
    draw, names, depth, lines = random.Random(0), ["S", *range(1, loads), "T"], [0], []
    for i in range(1, loads + 1):
        parent = draw.randrange(max(0, i - 20), i)
        depth.append(depth[parent] + 1)
        lines.append((names[parent], names[i]))
    return lines, None, 1 - up ** depth[-1]


def ring(loads, up):
    names = ["S", *range(1, loads), "T"]
    return list(zip(names, [*names[1:], "S"], strict=True)), None, (1 - up) * (1 - up**loads)


NETWORKS = {
    "1,000 feeders between two busbars": (feeders, 1000, SLOW),
    "100 bridges between two busbars": (bridges, 100, SLOW),
    "every load of a radial network of 500": (radial, 500, QUICK),
    "every load of a radial network of 5,000": (radial, 5000, QUICK),
    "every load of a ring of 100": (ring, 100, QUICK),
    "every load of a ring of 1,000": (ring, 1000, QUICK),
}


def measure(name, folder):
    make, size, repair = NETWORKS[name]
    lines, target, unavailability = make(size, up=repair / (1 + repair))
    file, answer = Path(folder, "network.csv"), Path(folder, "answer.csv")
    rows = (f"{u},{v},1,{repair}\n" for u, v in lines)
    file.write_text("from,to,failure_rate (1/yr),repair_rate (1/yr)\n" + "".join(rows))
    options = ["--source", "S", "--exact-only", "--csv", *(["--target", target] if target else [])]
    with answer.open("w") as out:
        command = [sys.executable, "-m", "reliability", "solve", file, *options]
        environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
        child = subprocess.Popen(command, stdout=out, cwd=ROOT, env=environment)
        _, child.returncode, usage = os.wait4(child.pid, 0)
    if child.returncode:
        sys.exit(f"{name}: the command failed")
    row = next(row for row in csv.DictReader(answer.read_text().splitlines()) if row["load"] == "T")
    if not math.isclose(float(row["outage time (h/yr)"]), 8760 * unavailability, rel_tol=1e-9):
        sys.exit(f"{name}: the answer is wrong")
    return {
        "network": name,
        "seconds": round(usage.ru_utime + usage.ru_stime, 2),
        "megabytes": round(usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6),
    }


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        measured = [measure(name, scratch) for name in NETWORKS]
    text = json.dumps({"method": METHOD, "rows": measured}, indent=1)
    (ROOT / "book" / "ordinary-benchmark.json").write_text(text + "\n", encoding="utf-8")
    print(text)
