init s0
s0 -> s1, s2, s3 : a
s1 -> s4 : b
s2 -> s0 : b
s2 -> s5 : c
s3 -> s0 : b
s4 -> s3, s6 : a
s5 {}
s6 -> s4 : b
s6 -> s5 : c
