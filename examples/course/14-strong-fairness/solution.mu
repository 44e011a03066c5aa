(G F enabled -> G F taken) -> F done
