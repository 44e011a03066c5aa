# With no choice anywhere, what is possible is also certain.
init a
a {} -> b
b {} -> c
c {done} -> a
