"""CPU time and memory, of a function or of a fresh Python process."""

import os
import subprocess
import sys
import time


def timed(work, repeats=1):
    """The least CPU seconds of `work()` over the repeats, and its result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def python(*arguments):
    """CPU seconds and peak megabytes of `python ARGUMENTS`. The peak is at least the caller's."""
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{arguments} exited with {process.returncode}")
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return usage.ru_utime + usage.ru_stime, megabytes


def command(*arguments):
    """The same for `proofs ARGUMENTS`."""
    return python("-m", "proofs", *arguments)
