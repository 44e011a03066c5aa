# Every statement and every kind of name.
props broken, "never seen"
actions alarm, call(9)
states 010
initial ground, 010
state ground {open "at rest"} -> moving : call(1)
ground → ground : wait|blink   // a multi-action
moving {} -> top, ground : move(frame(up), -2, [a, b])
top {open,
     T, F, Y, S, V, GFp} -> moving : "call \"down\""; top -> init
init {étage'} -> init : tau /* a state named like a keyword */
010 {open} -> ground : call(2)
