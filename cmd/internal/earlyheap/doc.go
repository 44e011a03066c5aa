// Package earlyheap moves allocation on to huge pages, in a program that imports it. Much
// of a short run otherwise goes to the page faults of its first megabytes.
//
// Other packages take many of those faults while they are initialised, so main would be too
// late. This one imports only syscall, and Go therefore initialises it before nearly all of them.
package earlyheap
