<a>(<b><c>true && <b>[c]false)
