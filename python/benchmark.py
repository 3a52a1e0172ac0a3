"""Times the package beside SymPy, from SymPy's objects to SymPy's objects, on one thread."""

import itertools
import math
import multiprocessing
import random
import time
from collections.abc import Callable
from typing import Any

import sympy
from sympy.core.cache import clear_cache

import chardec

PEER_LIMIT = 20


def seconds(job: Callable[[], object], runs: int = 3) -> float:
    best = float("inf")
    for _ in range(runs):
        clear_cache()
        start = time.perf_counter()
        job()
        best = min(best, time.perf_counter() - start)
        if best > 1:
            break
    return best


def peer_seconds(job: Callable[[], object]) -> float | None:
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=lambda: sender.send(seconds(job)))
    process.start()
    found = receiver.recv() if receiver.poll(PEER_LIMIT) else None
    process.kill()
    return found


def katsura(n: int) -> list[Any]:
    u = sympy.symbols(f"u:{n}")
    sums = [sum(u[abs(i)] * u[abs(m - i)] for i in range(m - n + 1, n)) - u[m] for m in range(n - 1)]
    return [2 * sum(u) - u[0] - 1, *sums]


def cyclic(n: int) -> list[Any]:
    u = sympy.symbols(f"u:{n}")
    return [*(sum(sympy.prod(u[i - j] for j in range(k)) for i in range(n)) for k in range(1, n)), sympy.prod(u) - 1]


def compare(label: str, system: list[Any], order: str | None) -> None:
    if order:
        ours = seconds(lambda: list(chardec.groebner(system, order=order, threads=1)))
        theirs = peer_seconds(lambda: sympy.groebner(system, order=order).exprs)
    else:
        ours = seconds(lambda: [dict(own) for own in chardec.solve(system, threads=1)])
        theirs = peer_seconds(lambda: sympy.solve(system, dict=True))
    peer = f"{theirs:.4f} | {ours / theirs:.3f}" if theirs else f"over {PEER_LIMIT} | below {ours / PEER_LIMIT:.3f}"
    print(f"| {f'`groebner`, {order}' if order else '`solve`'} | {label} | {ours:.4f} | {peer} |", flush=True)


def convert(terms: int) -> None:
    x, y, z = sympy.symbols("x y z")
    f = sympy.Add(*((k + 1) * x ** (k % 50) * y ** (k // 50 % 50) * z ** (k // 2500) for k in range(terms)))
    print(
        f"{terms} terms in and out, as expressions: {seconds(lambda: list(chardec.groebner([f], threads=1))):.2f} s",
        flush=True,
    )


def cross(terms: int) -> None:
    x, y, z = sympy.symbols("x y z")
    poly = sympy.Poly.from_dict({(k % 50, k // 50 % 50, k // 2500): k + 1 for k in range(terms)}, x, y, z)
    spent = seconds(lambda: chardec.groebner([poly], threads=1).to_json())
    print(f"a Poly of {terms} terms in, and its text out: {spent:.2f} s", flush=True)


def poses(count: int) -> None:
    """The distances from a camera to three points, from the angles and the distances between those."""
    rng, depths = random.Random(0), sympy.symbols("s:3")

    def instance() -> list[Any]:
        points = [(rng.uniform(-1, 1), rng.uniform(-1, 1), rng.uniform(2, 4)) for _ in depths]
        equations = []
        for (p, s), (q, t) in itertools.combinations(zip(points, depths, strict=True), 2):
            cosine = sum(a * b for a, b in zip(p, q, strict=True)) / math.hypot(*p) / math.hypot(*q)
            equations.append(s**2 + t**2 - 2 * cosine * s * t - math.dist(p, q) ** 2)
        return equations

    systems = [instance() for _ in range(count)]
    for kind, exact in [("as floats", False), ("exactly", True)]:
        options: Any = {"real": True, "exact": exact, "threads": 1}
        spent = seconds(lambda: [[*map(dict, chardec.solve(own, **options))] for own in systems])  # noqa: B023
        print(f"{count} instances of three-point pose, {kind}: {spent:.2f} s", flush=True)


def evaluate() -> None:
    values = [value for point in chardec.solve(katsura(7), threads=1) for value in point.values()]
    spent = seconds(lambda: list(map(complex, values)), runs=1) / len(values)
    print(f"an exact coordinate of Katsura, 7 unknowns, as a float: {spent:.4f} s", flush=True)


def membership() -> None:
    ring = chardec.Ring(sympy.symbols("u:9"))
    ideal, f = ring.ideal(katsura(9)), ring("u0^2")
    first, second = (seconds(lambda: f in ideal, runs=1) for _ in range(2))
    print(f"`f in I` for Katsura, 9 unknowns: {first:.4f} s, and again {second:.4f} s", flush=True)


def main() -> None:
    x, y, z = sympy.symbols("x y z")
    tiny = [x**2 + y**2 - 1, y - x]
    print("| call | system | chardec, s | SymPy, s | ratio |")
    compare("a circle and a line", tiny, "lex")
    compare("Katsura, 4 unknowns", katsura(4), "lex")
    compare("Katsura, 6 unknowns", katsura(6), "grevlex")
    compare("cyclic, 5 unknowns", cyclic(5), "grevlex")
    compare("cyclic, 6 unknowns", cyclic(6), "grevlex")
    compare("a circle and a line", tiny, None)
    compare("three quadrics", [x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1], None)
    compare("Katsura, 4 unknowns", katsura(4), None)
    compare("cyclic, 5 unknowns", cyclic(5), None)
    convert(10_000)
    cross(100_000)
    poses(1000)
    evaluate()
    membership()


if __name__ == "__main__":
    main()
