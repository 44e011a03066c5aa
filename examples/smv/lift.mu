# A game: in each round the people press what they like, and then the lift picks a step.
let round(f) = [people]<lift>f

# Some controller answers the calls at the bottom and at the top again and again.
controllable: nu X. (mu Y. round((!call[0] && X) || Y)) && (mu Y. round((!call[3] && X) || Y))

# Fails: no controller is at the top in four rounds, since calls on the way hold the lift up.
in_four_rounds: round(round(round(round(lift.floor = 3))))
