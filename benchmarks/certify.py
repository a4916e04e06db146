"""`proofs certify` on a near-optimal function, and on one of ten times the pieces.

    python benchmarks/certify.py [--pieces 10000]

Each figure is for the whole command in a fresh process. Times are CPU seconds.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from fractions import Fraction
from pathlib import Path

from proofs.analysis.search.march import mesh, shoot
from proofs.cli.gain_file import write_gain


def measure(*arguments):
    """CPU seconds and peak megabytes of one command."""
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{arguments} exited with {process.returncode}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return usage.ru_utime + usage.ru_stime, megabytes


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--pieces", type=int, default=10_000)
    parser.add_argument("--write", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.write:  # in a process of its own, or its memory would count against the next command
        write_gain(args.write, shoot("unequal", mesh(args.pieces, Fraction(4))))
        return
    figures = {}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "gain.csv")
        for pieces in (args.pieces, 10 * args.pieces):
            measure(__file__, "--pieces", pieces, "--write", path)
            for tolerance in ("1e-6", "1e-9"):
                options = ("--inequality", "unequal", "--tolerance", tolerance)
                seconds, megabytes = measure("-m", "proofs", "certify", path, *options)
                line = f"{pieces:>9,} pieces to {tolerance}: {seconds:5.1f} s, {megabytes:4.0f} MB"
                first = figures.setdefault(tolerance, (seconds, megabytes))
                if pieces > args.pieces:
                    line += f" ({seconds / first[0]:.1f} and {megabytes / first[1]:.1f} times)"
                print(line, flush=True)


if __name__ == "__main__":
    main()
