"""FLINT's side of the benchmark `products`: writes its best time for two random polynomials of the given shape."""

import itertools
import json
import random
import sys
import timeit
from typing import Any

import flint


def polynomial(p: int, extension_degree: int, bits: int, degrees: list[int]) -> Any:
    monomials = list(itertools.product(*(range(degree + 1) for degree in degrees)))
    values = [random.randrange(p or 2**bits) for _ in monomials]
    if extension_degree > 1:
        # python-flint has these fields in one variable only, so the second goes in by Kronecker's substitution.
        field = flint.fq_default_ctx(p, extension_degree)
        dense = [field(0)] * ((degrees[0] + 1) * (2 * degrees[1] + 1 if degrees[1:] else 1))
        for monomial in monomials:
            place = monomial[0] * (2 * degrees[1] + 1) + monomial[1] if degrees[1:] else monomial[0]
            dense[place] = field([random.randrange(p) for _ in range(extension_degree)])
        return flint.fq_default_poly_ctx(field)(dense)
    if len(degrees) == 1:
        if p == 0:
            return flint.fmpq_poly(values)
        return flint.nmod_poly(values, p) if p < 2**64 else flint.fmpz_mod_poly_ctx(p)(values)
    names = ("x", "y")
    ring: Any
    if p == 0:
        ring = flint.fmpq_mpoly_ctx.get(names)
    elif p < 2**64:
        ring = flint.nmod_mpoly_ctx.get(names, modulus=p)
    else:
        ring = flint.fmpz_mod_mpoly_ctx.get(names, modulus=p)
    return ring.from_dict(dict(zip(monomials, values, strict=True)))


def main() -> None:
    characteristic, *shape = json.loads(sys.argv[1])
    f, g = (polynomial(int(characteristic), *shape) for _ in range(2))
    json.dump(min(timeit.repeat(lambda: f * g, number=1, repeat=3)), sys.stdout)


if __name__ == "__main__":
    main()
