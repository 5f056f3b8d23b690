with(Groebner):
F := [seq(x[k]^2 = k, k = 1..2), y/2]:
for k from 1 to 2 do f[k] := y^k; end do;
Basis(F, tdeg(x[1], x[2], y), characteristic = 7);
