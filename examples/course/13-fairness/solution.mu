fair scheduled
G (request -> F grant)
