"""`proofs evaluate` on large instances, each figure beside its baseline.

    python benchmarks/evaluate.py [--edges 100000] [--trials 1000]

Times are CPU seconds.
"""

import argparse
import random
import resource
import subprocess
import sys
import tempfile
import time
import tracemalloc
from fractions import Fraction
from pathlib import Path

from proofs.matching.instance import Instance
from proofs.matching.simulation import simulate
from proofs.paper.default_gains import eq_5_for
from proofs.paper.witnesses import best_gain

DEGREE = 10


def random_instance(edges, *, weighted=False, unequal=False):
    """Ten arrivals for each offline vertex, of ten edges each, at probabilities up to 1/10."""
    draw = random.Random(0)
    offline = [f"u{i}" for i in range(edges // DEGREE**2)]
    rows = [
        (f"v{j}", u, Fraction(draw.randint(5, 100), 1000) if unequal else Fraction(1, 10))
        for j in range(edges // DEGREE)
        for u in draw.sample(offline, DEGREE)
    ]
    weights = {u: Fraction(draw.randint(100, 200), 100) for u in offline} if weighted else None
    return Instance.from_edges(rows, weights)


def plain_loop(instance, trials):
    """Algorithm 1 for equal probabilities, as one would write it without numpy."""
    draw, p = random.Random(0), float(instance.largest_probability)
    index = {u: i for i, u in enumerate(instance.offline)}
    arrivals = [[index[u] for u in instance.edges[v]] for v in instance.online]
    successes = 0
    for _ in range(trials):
        counts, free = [0] * len(index), [True] * len(index)
        for neighbours in arrivals:
            best = min((u for u in neighbours if free[u]), key=counts.__getitem__, default=None)
            if best is not None:
                counts[best] += 1
                if draw.random() < p:
                    free[best] = False
                    successes += 1
    return successes / trials


def timed(work, repeats=1):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def peak_megabytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def whole_command(instance, algorithm, trials):
    """CPU seconds of the command, and the most memory that any command so far has held."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "instance.csv")
        path.write_text(str(instance), "utf-8")
        options = ["--algorithm", algorithm, "--trials", str(trials), "--json"]
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        command = [sys.executable, "-m", "proofs", "evaluate", str(path), *options]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return seconds, after.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--edges", type=int, default=100_000)
    parser.add_argument("--trials", type=int, default=1000)
    args = parser.parse_args()
    edges, trials = args.edges, args.trials
    equal = random_instance(edges)
    weighted = random_instance(edges, weighted=True)
    unequal = random_instance(edges, weighted=True, unequal=True)
    cases = [
        ("balance", equal, best_gain()),
        ("weighted", weighted, eq_5_for(weighted)[0]),
        ("fractional", unequal, best_gain()),
        ("rounded", unequal, best_gain()),
    ]
    print(f"{edges:,} edges, {trials:,} trials")
    for algorithm, instance, gain in cases:
        total, memory = whole_command(instance, algorithm, trials)
        alone, _ = timed(lambda a=algorithm, i=instance, f=gain: simulate(i, a, f, trials, 0))
        print(f"{algorithm:<11} command {total:.1f} s, {memory:.0f} MB; simulation {alone:.2f} s")

    def balance(instance):
        return lambda: simulate(instance, "balance", best_gain(), trials, 0)

    fast, estimate = timed(balance(equal), 3)
    slow, mean = timed(lambda: plain_loop(equal, trials))
    print(f"plain Python loop {slow:.1f} s, numpy {fast:.2f} s: {slow / fast:.0f} times faster")
    print(f"  (mean gains {mean:.1f} and {estimate.gain:.1f} ± {estimate.margin:.1f})")
    larger = random_instance(10 * edges)
    time_ratio = timed(balance(larger), 3)[0] / fast
    memory_ratio = peak_megabytes(balance(larger)) / peak_megabytes(balance(equal))
    print(f"ten times the edges: {time_ratio:.1f} times the time, {memory_ratio:.1f} the memory")


if __name__ == "__main__":
    main()
