"""Times rapidfuzz for the grid, without the time that its Python wrapper takes.

Each request is a line `FORM METRIC BOUND QUERIES TARGETS`, and then that many lines of text. The
line `again` repeats the last one. The reply is the seconds, the seconds for as many empty strings,
and the sum of the costs.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import OSA, Hamming, Indel, Levenshtein

METRICS: dict[str, Any] = {
    "unit": Levenshtein,
    "indel": Indel,
    "transposition": OSA,
    "Hamming": Hamming,
    "weighted": Levenshtein,
}

Work = Callable[[list[str], list[str]], Any]


def work_for(form: str, metric: str, bound: int) -> Work:
    module: Any = METRICS[metric]
    if form == "align":
        return lambda a, b: list(map(module.editops, a, b))
    function: Any = process.cpdist if form == "pairs" else process.cdist
    weights: dict[str, Any] = {"weights": (2, 1, 2)} if metric == "weighted" else {}
    cutoff: int | None = None if bound < 0 else bound
    return lambda a, b: function(
        a, b, scorer=module.distance, score_cutoff=cutoff, scorer_kwargs=weights
    )


def timed(work: Work, a: list[str], b: list[str]) -> tuple[float, Any]:
    """The best of some runs, the first of which warms the caches."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 0.02:
        begin: float = time.perf_counter()
        result: Any = work(a, b)
        times.append(time.perf_counter() - begin)
    return min(times), result


def read_lines(count: int) -> list[str]:
    return [sys.stdin.buffer.readline().decode()[:-1] for _ in range(count)]


def serve() -> None:
    while request := sys.stdin.buffer.readline().decode().split():
        if request != ["again"]:
            form: str = request[0]
            work: Work = work_for(form, request[1], int(request[2]))
            a: list[str] = read_lines(int(request[3]))
            b: list[str] = read_lines(int(request[4]))
        seconds, result = timed(work, a, b)
        # In a matrix the wrapper's time goes with the strings, and not with the pairs.
        empty, _ = timed(work, [""] * (1 if form == "matrix" else len(a)), [""] * len(b))
        total: int = sum(map(len, result)) if form == "align" else int(result.sum(dtype="int64"))
        print(seconds, empty, total, flush=True)


if __name__ == "__main__":
    serve()
