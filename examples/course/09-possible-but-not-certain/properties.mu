always_possible: AG EF done
not_certain:     EG !done
takes_two_steps: !done && AX !done
does_not_last:   AG (done -> AX !done)
