starts_at_zero: n = 0
counts:
    AG (!reset -> (n = 0 -> AX n = 1) && (n = 1 -> AX n = 2) && (n = 2 -> AX n = 3))
wraps_around:   AG (n = 3 -> AX n = 0)
resets:         AG (reset -> AX n = 0)
button_is_free: AG (EX reset && EX !reset)
