init a
a {} -> b
b {} -> b, c
c {done} -> a
