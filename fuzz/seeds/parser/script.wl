F = Table[x[k]^2 - k y, {k, 2}]; (* a *)
AppendTo[F, F[[1]] == y]
GroebnerBasis[F, {x[1], x[2], y}, Modulus -> 5]
