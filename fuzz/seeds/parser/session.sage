sage: R = PolynomialRing(QQ, ['x%d' % k for k in range(2)] + [f'y'])
sage: x = R.gens(); F = [x[k]^2 for k in [0..1] if k < 2]
sage: for k in range(2):
....:     F.append(R('y') + k)
sage: G = F; G[0] += 1
sage: I = R.ideal(F[:-1]); I.groebner_basis()
[y]
