# Whatever safe crossings he has made, the ferryman can go on forever without a loss,
# and have everyone on each bank again and again.
let shuttle = nu X. (mu Y. safe && <>((done && X) || Y)) && (mu Y. safe && <>((home && X) || Y))

never_stuck: nu Z. safe -> (shuttle && []Z)
