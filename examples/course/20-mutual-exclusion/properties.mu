exclusive:   AG !(p1.pc = critical && p2.pc = critical)
start_idle:  p1.pc = idle && p2.pc = idle
may_rest_1:  AG (p1.pc = idle -> EG p1.pc = idle && AX p1.pc in {idle, trying})
may_rest_2:  AG (p2.pc = idle -> EG p2.pc = idle && AX p2.pc in {idle, trying})
gets_in_1:   G (p1.pc = trying -> F p1.pc = critical)
gets_in_2:   G (p2.pc = trying -> F p2.pc = critical)
leaves_1:    G (p1.pc = critical -> F p1.pc = idle)
leaves_2:    G (p2.pc = critical -> F p2.pc = idle)

# An action is the process that runs, so <p1> is a step of p1, and <p1*> is some steps of p1 alone.
may_try_1:   AG (p1.pc = idle -> <p1> p1.pc = trying)
may_try_2:   AG (p2.pc = idle -> <p2> p2.pc = trying)
by_itself_1: AG (p2.pc = idle -> <p1*> p1.pc = critical)
by_itself_2: AG (p1.pc = idle -> <p2*> p2.pc = critical)
