# Late simulates Middle, so diamonds alone cannot tell them apart this way round.
<a>(<b><c>true && <b><d>true)
