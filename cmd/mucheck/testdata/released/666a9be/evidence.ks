props broken, "never seen", T, F, Y, S, V, GFp, étage'
actions alarm, call(9), call(1), "wait|blink", "move(frame(up), -2, [a, b])", "call \"down\"", tau
010 {open}
ground {open, "at rest"}
init 010
010 -> ground : call(2)
