# With the least fixpoint outside, the path may pass Y only finitely often:
# this says that tick holds from some moment on.
mu Y. nu X. (tick && <>X) || <>Y
