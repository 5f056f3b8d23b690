using Oscar
R, x = polynomial_ring(QQ, :x => 1:2) #= a =#
F = [2x[k]^2 - 1//2 for k in 1:2]
for k in 1:2
  push!(F, x[k])
end
groebner_basis(ideal(R, F), ordering = lex(R))
