init blocked
blocked {} -> free
free {enabled} -> blocked, working
working {taken} -> finished
finished {done} -> finished
