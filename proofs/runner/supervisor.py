"""Keeps one worker process alive, times each request, and replaces a worker that hangs or dies."""

import json
import os
import queue
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from proofs.runner.settings import Settings
from proofs.runner.sources import PACKAGE

# Seconds that importing may always take, however short the limit on a check.
START_UP = 120
_AT_LEAST = {"claims": START_UP, "figures": START_UP, "describe": 10, "load": START_UP}


def environment() -> dict[str, str]:
    """The caller's environment, less what could change a result, and finding this same package."""
    foreign = ("PYTEST_", "HYPOTHESIS_", "SYMPY_", "MPMATH_")
    switches = ("PYTHONOPTIMIZE", "PYTHONWARNINGS", "PYTHONINSPECT", "PYTHONINTMAXSTRDIGITS")
    kept = {k: v for k, v in os.environ.items() if not k.startswith(foreign + switches)}
    path = [os.path.abspath(p) for p in kept.get("PYTHONPATH", "").split(os.pathsep) if p]
    if PACKAGE.parent.name not in ("site-packages", "dist-packages"):
        path.insert(0, str(PACKAGE.parent))
    return {
        **kept,
        "PYTHONPATH": os.pathsep.join(dict.fromkeys(path)),
        "PYTHONHASHSEED": "0",
        "PYTHONUTF8": "1",
        "OPENBLAS_NUM_THREADS": "1",
    }


def _forward(lines: IO[bytes], replies: "queue.SimpleQueue[bytes]") -> None:
    with lines:
        for line in lines:
            replies.put(line)
    replies.put(b"")


class Worker:
    """The checks' process. It lives on between requests, so that checks share their caches."""

    def __init__(
        self, settings: Settings, timeout: float, folder: Path, *, in_process: bool = False
    ) -> None:
        ratios = {claim: str(ratio) for claim, ratio in settings.ratios.items()}
        self._settings = {"profile": settings.profile, "seed": settings.seed, "ratios": ratios}
        self._timeout, self._folder, self._in_process = timeout, folder, in_process
        self._process: subprocess.Popen[bytes] | None = None
        self._configured = False

    def ask(self, task: str, **arguments: object) -> dict[str, Any]:
        """The reply of `proofs.runner.worker`'s function `task`, or how it failed to come."""
        if not self._configured:
            self._configured = True
            if failure := self._send("configure", self._settings, START_UP):
                return failure
        return self._send(task, arguments, max(self._timeout, _AT_LEAST.get(task, 0)))

    def close(self) -> None:
        process, self._process, self._configured = self._process, None, False
        if process is not None:
            process.kill()
            with suppress(OSError):
                process.stdin.close()  # type: ignore[union-attr]
            process.wait()

    def _start(self) -> "subprocess.Popen[bytes]":
        program = "import sys; from proofs.runner.worker import serve; serve(float(sys.argv[1]))"
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", program, str(max(self._timeout, START_UP))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=self._folder,
            env=environment(),
        )
        self._replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        arguments = (self._process.stdout, self._replies)
        threading.Thread(target=_forward, args=arguments, daemon=True).start()
        return self._process

    def _send(self, task: str, arguments: dict[str, Any], limit: float) -> dict[str, Any]:
        request = json.dumps([task, arguments])
        if self._in_process:
            from proofs.runner.worker import answer

            return dict(json.loads(answer(request)))
        process = self._process or self._start()
        with suppress(OSError):  # a dead worker shows as the end of its replies
            os.write(process.stdin.fileno(), f"{request}\n".encode())  # type: ignore[union-attr]
        try:
            reply = self._replies.get(timeout=limit)
        except queue.Empty:
            self.close()
            return {"outcome": "timed-out", "evidence": "it did not end within the time limit"}
        if reply.endswith(b"\n"):
            return dict(json.loads(reply))
        with suppress(subprocess.TimeoutExpired):
            process.wait(5)
        self.close()
        code = process.returncode
        how = f"was killed by signal {-code}" if code < 0 else f"exited with status {code}"
        return {"outcome": "crashed", "evidence": f"its process {how}"}
