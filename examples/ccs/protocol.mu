# Properties of Protocol in protocol.ccs.

no_deadlock: [true*]<true>true
can_deliver: [true*.accept] <<'deliver>>true

# This one fails, since the line can lose a message every time. Weak bisimilarity does not see that.
must_deliver: [true*.accept] mu X. <true>true && [!'deliver]X
