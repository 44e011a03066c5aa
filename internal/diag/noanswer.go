package diag

// NoAnswer is the error for sound input that has passed a limit on work. It has a place and a hint like a
// [Diagnostic], but [From] does not find one in it, since the user has made no mistake.
type NoAnswer struct{ Why Diagnostic }

func (n NoAnswer) Error() string { return n.Why.Error() }
