# This has the same traces, but after `a` it can always do `c`.
init s04
s04 -> s1236 : a
s1236 -> s04 : b
s1236 -> s5 : c
s5 {}
