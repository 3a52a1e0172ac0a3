"""FLINT's side of the benchmark `flint`: reads a job, and writes its best time and the size of its result."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import flint


def main() -> None:
    operation, characteristic, names, operands, runs = json.load(sys.stdin)
    p = int(characteristic)
    ring: Any = flint.nmod_mpoly_ctx.get(tuple(names), modulus=p) if p else flint.fmpz_mpoly_ctx.get(tuple(names))
    f, g = (ring.from_dict({tuple(e): int(c) % p if p else int(c) for e, c in terms}) for terms in operands)
    jobs: dict[str, Callable[[], list[Any]]] = {
        "product": lambda: [f * g],
        "gcd": lambda: [f.gcd(g)],
        "resultant": lambda: [f.resultant(g, names[0])],
        "factor": lambda: [factor for factor, _ in f.factor()[1]],
    }
    best, size = float("inf"), 0
    for _ in range(runs):
        start = time.perf_counter()
        found = jobs[operation]()
        best, size = min(best, time.perf_counter() - start), sum(map(len, found))
    json.dump([best, size], sys.stdout)


if __name__ == "__main__":
    main()
