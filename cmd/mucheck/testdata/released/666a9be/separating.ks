s0 {p}
s1 {}
init s0
s0 -> s1
s1 -> s0
