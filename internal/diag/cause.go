package diag

// A caused is diagnostics together with the error that led to them. The cause is
// kept outside Diagnostic, so that those stay plain values which can be compared.
type caused struct {
	list  List
	cause error
}

// Caused returns an error that reads as the diagnostics, and wraps them and their cause.
func Caused(cause error, diagnostics ...Diagnostic) error { return &caused{diagnostics, cause} }

func (c *caused) Error() string { return c.list.Error() }

func (c *caused) Unwrap() []error { return []error{c.list, c.cause} }
