exclusive:       AG !(grant1 && grant2)
starts_idle:     !grant1 && !grant2
only_on_request: AG ((!req1 -> AX !grant1) && (!req2 -> AX !grant2))
no_waste:        AG (req1 || req2 -> AX (grant1 || grant2))
serves_1:        G (G req1 -> F grant1)
serves_2:        G (G req2 -> F grant2)
clients_are_free:
    AG (EX (req1 && req2) && EX (req1 && !req2) && EX (!req1 && req2) && EX (!req1 && !req2))
