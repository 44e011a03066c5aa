# Whatever has been lost, sender and receiver can deliver the message by themselves.
recovers: [true*]<(sender + receiver)*>delivered

# A game: in each round the noise strikes as it likes, and then the two take some steps.
let step(f) = <sender || receiver>f
let long_round(f)  = [noise] step(step(step(f)))
let short_round(f) = [noise] step(step(f))

# With three steps a round, they get one message after another through.
three_steps_suffice:
    nu X. (mu Y. long_round((delivered && X) || Y)) && (mu Y. long_round((!delivered && X) || Y))

# Fails: with two, no acknowledgement arrives.
two_steps_suffice:
    nu X. (mu Y. short_round((delivered && X) || Y)) && (mu Y. short_round((!delivered && X) || Y))
