i1 : R = ZZ/7[a..c, u_(1,1)..u_(1,2)]; f = k -> k -- é

i2 : M = matrix{{a, b}, {c, u_(1,2)}}

o2 = | a b |
x = é
i3 : I = minors(2, M) + ideal"a2b-c" * monomialIdeal(a, b^2)

i4 : for k from 0 to 1 do I = I + ideal apply(2, j -> R_j^k)
