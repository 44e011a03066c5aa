init s04
s04 -> s13, s26 : a
s13 -> s04 : b
s26 -> s04 : b
s26 -> s5 : c
s5 {}
