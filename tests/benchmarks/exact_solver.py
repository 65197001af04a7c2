"""Time the exact solver beside its peers, and write the book's table. Run by `make benchmark`."""

import argparse
import itertools
import json
import math
import os
import platform
import random
import resource
import signal
import subprocess
import sys
import time
from functools import partial
from importlib.metadata import version
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[2]
CAP_SECONDS, CAP_BYTES = 90, 4 << 30
SHORT_SECONDS, REPEATS = 1, 3
TOLERANCE = 1e-9
P, TIMES = 0.9, np.linspace(0.001, 1, 1000)

METHOD = (
    f"Every element has reliability {P} (on the curve, failure rate 1 and times up to 1), and the "
    "terminals are opposite corners. Each run has a process of its own and one thread. Its time is "
    "processor time from the list of edges to the answer, imports excluded; its memory is the "
    f"process's peak, imports included. A run under {SHORT_SECONDS} s is the best of {REPEATS}. A "
    f"run is stopped at {CAP_SECONDS} s or {CAP_BYTES >> 30} GiB. RePyability has its state limit "
    "lifted. Graphillion has the best of its breadth-first and greedy edge orders and, unless the "
    f"rows are shuffled, the given one. The answers agree to {TOLERANCE:g}, relatively."
)


def grid(width, length):
    """Edges between nodes numbered row by row, so that the first and the last are corners."""
    nodes = width * length
    return [
        (node, other)
        for node in range(nodes)
        for other, exists in ((node + 1, (node + 1) % width), (node + width, node + width < nodes))
        if exists
    ]


def complete(nodes):
    return list(itertools.combinations(range(nodes), 2))


CURVE = "grid 6 × 6, 1000 time points"
COMPARED = {
    "grid 8 × 8": partial(grid, 8, 8),
    "grid 10 × 10": partial(grid, 10, 10),
    "grid 11 × 11": partial(grid, 11, 11),
    "complete graph, 12 nodes": partial(complete, 12),
    "ladder 2 × 1000": partial(grid, 2, 1000),
    CURVE: partial(grid, 6, 6),
}
TOO_WIDE = {
    "grid 30 × 30": partial(grid, 30, 30),
    "complete graph, 30 nodes": partial(complete, 30),
}
LONG = {"20,000 in series": partial(grid, 1, 20_001), "ladder 2 × 10,000": partial(grid, 2, 10_000)}
TREE = "tree of 10,000 outputs, one time point"
NETWORKS = COMPARED | TOO_WIDE | LONG


# Each contender does its imports, and returns the work to be timed.


def ours(edges, target, curve):
    from reliability.network import ExactSolver, Network, TooLargeError

    def work():
        try:
            solver = ExactSolver(Network([(i, *ends) for i, ends in enumerate(edges)], 0, target))
        except TooLargeError:
            return None
        return solver.over_time(1.0, TIMES).reliability if curve else solver.reliability(P)

    return work


def repyability(edges, target, curve):
    from repyability import network
    from surpyval import Exponential, FixedEventProbability

    network.MAX_STATES = 10**9
    model = Exponential.from_params([1.0]) if curve else FixedEventProbability.from_params(1 - P)

    def work():
        links = {i: (*ends, model) for i, ends in enumerate(edges)}
        solver = network.Network(links, 0, target)
        return solver.sf(TIMES) if curve else solver.sf()

    return work


def graphillion(edges, target, curve, traversal):
    from graphillion import GraphSet, Universe

    def work():
        Universe.set_universe(edges, traversal=traversal, source=0)
        chances = np.exp(-TIMES).tolist() if curve else [P]
        return [GraphSet.reliability(dict.fromkeys(edges, p), [0, target]) for p in chances]

    return work


def tree():
    from reliability.branching import BranchingSystem

    shape, rates = (10, 10, 10, 10), (1e-6, 2e-6, 5e-6, 1e-5)
    return lambda: BranchingSystem(shape, rates, sigma=20_000).failure_probability(7500, 8760)


def run_here(name, order, cap, contender, *options):
    """The child's side: do one run, and print what it took."""
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (CAP_BYTES, CAP_BYTES))
    if name == TREE:
        work = tree()
    else:
        edges = NETWORKS[name]()
        if order == "shuffled":
            random.Random(0).shuffle(edges)
        prepare = {"ours": ours, "repyability": repyability, "graphillion": graphillion}[contender]
        work = prepare(edges, max(map(max, edges)), name == CURVE, *options)
    signal.setitimer(signal.ITIMER_PROF, float(cap))  # ends the process, even in compiled code
    start = time.thread_time()  # under a timer, the process's own clock moves in coarse ticks
    answer = work()
    seconds = time.thread_time() - start
    signal.setitimer(signal.ITIMER_PROF, 0)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    result = {
        "outcome": "refused" if answer is None else "solved",
        "seconds": float(f"{seconds:.3g}"),
        "megabytes": round(peak * (1 if sys.platform == "darwin" else 1024) / 1e6),
        "answer": None if answer is None else np.ravel(answer).tolist(),
    }
    print(json.dumps(result))


def run(name, order, *contender, cap=CAP_SECONDS):
    command = [sys.executable, __file__, "--child", name, order, str(cap), *contender]
    threads = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    env = {**os.environ, **threads, "PYTHONPATH": str(ROOT)}
    results = []
    for _ in range(REPEATS):
        child = subprocess.run(command, capture_output=True, text=True, env=env)
        if child.returncode == 0:
            results.append(json.loads(child.stdout))
        elif not any(sign in child.stderr for sign in ("MemoryError", "bad_alloc")) and (
            child.returncode != -signal.SIGPROF
        ):
            sys.exit(f"{contender[0]} failed on {name}:\n{child.stderr}")
        if child.returncode or results[-1]["seconds"] >= SHORT_SECONDS:
            break
    stopped = {"outcome": "stopped", "seconds": None, "megabytes": None, "answer": None}
    return min(results, key=seconds_of, default=stopped)


def seconds_of(result):
    return math.inf if result["seconds"] is None else result["seconds"]


def best_graphillion(name, order):
    results = []
    for traversal in ("bfs", "greedy", "as-is") if order == "given" else ("bfs", "greedy"):
        cap = min([CAP_SECONDS, *map(seconds_of, results)])  # a slower order need not finish
        result = run(name, order, "graphillion", traversal, cap=cap)
        results.append(result | {"traversal": traversal})
    return min(results, key=seconds_of)


def measure(name, order):
    results = {"ours": run(name, order, "ours")}
    if results["ours"]["outcome"] != ("refused" if name in TOO_WIDE else "solved"):
        sys.exit(f"{name}: our solver's run was {results['ours']['outcome']}")
    if name in COMPARED:
        results["repyability"] = run(name, order, "repyability")
        results["graphillion"] = best_graphillion(name, order)
    answers = {who: result.pop("answer") for who, result in results.items()}
    for who, answer in answers.items():
        if answer and not np.allclose(answer, answers["ours"], rtol=TOLERANCE, atol=0):
            sys.exit(f"{name}: the answer of {who} differs from ours")
    answer = answers["ours"][-1] if answers["ours"] else None
    return {"network": name, "order": order, "answer": answer, **results}


def cell(result):
    if result is None or result["seconds"] is None:
        return "stopped" if result else ""
    refused = "refused, " if result["outcome"] == "refused" else ""
    return f"{refused}{result['seconds']:g} s, {result['megabytes']} MB"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", help="run the rows named like this, and write no file")
    parser.add_argument("--child", nargs="+", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.child:
        return run_here(*args.child)

    plan = [(name, order) for name in COMPARED for order in ("given", "shuffled")]
    plan += [(name, "given") for name in (*TOO_WIDE, *LONG, TREE)]
    line = "{:40}{:10}{:28}{:20}{}".format
    print(line("network", "order", "ours", "RePyability", "graphillion"))
    rows = []
    for name, order in plan:
        if (args.only or "") in name:
            rows.append(measure(name, order))
            cells = (cell(rows[-1].get(who)) for who in ("ours", "repyability", "graphillion"))
            print(line(name, order, *cells), flush=True)
    if not args.only:
        packages = "numpy", "networkx", "repyability", "graphillion"
        report = {
            "method": METHOD,
            "versions": {"python": platform.python_version()} | {p: version(p) for p in packages},
            "machine": f"{platform.system()} {platform.machine()}",
            "cores": os.cpu_count(),
            "rows": rows,
        }
        text = json.dumps(report, indent=1, ensure_ascii=False)
        (ROOT / "book" / "benchmark.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
