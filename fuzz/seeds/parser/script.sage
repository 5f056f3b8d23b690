sage: R = PolynomialRing(Zmod(6), 'x', 2, order='lex')
x0, x1 = R.gens()
I = ([x0] + [x1**2], 3)*R
I.groebner_basis()