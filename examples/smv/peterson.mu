# For peterson.smv and peterson-broken.smv. The action of a step is the process that runs.

# While p2 thinks, p1 can get in by its own steps alone.
needs_no_help: [true*](p2.pc = thinking -> <p1*> p1.pc = critical)

# While p2 is inside, no number of steps by p1 gets it in. Fails on the broken variant.
kept_out: [true*](p2.pc = critical -> [p1*] p1.pc != critical)
