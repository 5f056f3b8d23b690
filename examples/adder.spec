# The outputs are the sum of the inputs.
4*s2 + 2*s1 + s0 = (2*a1 + a0) + (2*b1 + b0)
# The two sources of the last carry exclude each other.
g*h = 0
