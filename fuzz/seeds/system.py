from sympy import *
x, y = symbols("x y")
eqs = [Eq(2*x**2*y, 1), Add(x, Rational(1, 2)*y)]
print(solve(eqs, x, y))
