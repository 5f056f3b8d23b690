from sympy import *
x, y = symbols('x:y')
def f(a):
    return a
print(groebner([x**2 - Rational(1, 2), Eq(x, y)], x, y, order='lex', domain='GF(7)'))
