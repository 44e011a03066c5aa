// Package early spares a program that imports it many page faults, which are much of a short
// run. It moves allocation on to huge pages, and maps the program's code in one step.
//
// Other packages take many of those faults while they are initialised, so main would be too
// late. This one imports only syscall, and Go therefore initialises it before nearly all of them.
package early
