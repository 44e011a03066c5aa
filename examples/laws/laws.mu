# Laws of temporal logic, and formulas that only look like laws. They need no model.
#
#   mucheck valid laws.mu

box_distributes:     [a](p && q) <=> [a]p && [a]q
diamond_does_not:    <a>(p && q) <=> <a>p && <a>q
until_unfolds:       E[p U q] <=> q || (p && EX E[p U q])
reaching_is_least:   EF p <=> mu X. p || <>X
never_and_sometimes: AG !p && EF p

# These two look alike, and are not equivalent.
settles_in_ltl: F G p
settles_in_ctl: AF AG p
