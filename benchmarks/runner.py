"""`proofs --help` beside a bare interpreter, and `proofs verify` by profile, on Linux."""

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

PROOFS = [sys.executable, "-m", "proofs"]


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def megabytes(pid: int) -> float:
    """The resident memory of a process and all its descendants."""
    total = 0.0
    with suppress(OSError):
        total += (
            int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * resource.getpagesize() / 1e6
        )
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            total += sum(megabytes(int(child)) for child in children.read_text().split())
    return total


def verify(profile: str, jobs: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as out:
        command = [*PROOFS, "verify", f"--profile={profile}", f"--jobs={jobs}", f"--out={out}"]
        start, peak = time.perf_counter(), 0.0
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        while process.poll() is None:
            peak = max(peak, megabytes(process.pid))
            time.sleep(0.05)
    if process.returncode:
        raise SystemExit(f"proofs verify exited with status {process.returncode}")
    return time.perf_counter() - start, peak


def main() -> None:
    bare, helped = (
        statistics.median(seconds(command) for _ in range(11))
        for command in ([sys.executable, "-c", "pass"], [*PROOFS, "--help"])
    )
    print(f"proofs --help: {helped:.3f} s, {helped / bare:.1f} times an empty Python program")
    for profile in ("quick", "full"):
        (one, _), (two, peak) = verify(profile, 1), verify(profile, 2)
        print(
            f"proofs verify --profile {profile} --jobs 2: {two:.1f} s and {peak:.0f} MB in all, "
            f"{one / two:.2f} times as fast as --jobs 1"
        )


if __name__ == "__main__":
    main()
