init a
a {} -> b
b {tick} -> a, c
c {} -> c
d {tick} -> c
