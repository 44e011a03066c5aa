props done
init a
a {} -> a
