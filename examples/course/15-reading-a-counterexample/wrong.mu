# A star repeats finitely often, and zero times is enough: this is always true.
<(up.down)*>true
