R = QQ[x, y];
m = matrix {{x, 0}, {y, 2}};
M = image m + image matrix {{x^2}, {1/2*y}}
