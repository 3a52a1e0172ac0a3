(* Note *)
eqs = {2 x^2 \[Alpha] == 1, x != 0};
Solve[eqs, {x, \[Alpha]}]
