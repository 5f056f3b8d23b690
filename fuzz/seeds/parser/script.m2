kk = ZZ/7 -- c
R = kk[t][x_1..x_3, MonomialOrder => {Lex => 1, 2}]
L = {t*x_1, x_2^2}; I = ideal L + ideal matrix {{x_3}}
gens gb I