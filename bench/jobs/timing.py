"""Times shell commands in the current folder."""

import subprocess
import time
from collections.abc import Callable, Iterator

Row = tuple[str, str, str, str]
Job = Callable[[], Iterator[Row]]


def seconds(command: str, runs: int = 3) -> float:
    """The least time of some runs. As with grep, the status 1 is no failure."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        if subprocess.run(["bash", "-o", "pipefail", "-c", command]).returncode not in (0, 1):
            raise SystemExit(f"this command failed: {command}")
        times.append(time.perf_counter() - start)
    return min(times)


def shown(took: float) -> str:
    return f"{took:.3g} s" if took >= 1 else f"{1000 * took:.3g} ms"


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise SystemExit(fault)
