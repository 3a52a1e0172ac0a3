with(Groebner):
f := 2*x^2*y = 1:
F := [f, x + y/2]:
Basis(F, plex(x, y), characteristic = 7);
