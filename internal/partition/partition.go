// Package partition joins small integers into classes.
package partition

// A Partition has, for each number, a lower one of its class, or itself if it is the least.
type Partition []int

// New returns the numbers 0 to n-1, each in a class of its own.
func New(n int) Partition {
	p := make(Partition, n)
	for i := range p {
		p[i] = i
	}
	return p
}

func (p Partition) least(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

// Join makes one class of those of a and b.
func (p Partition) Join(a, b int) {
	a, b = p.least(a), p.least(b)
	p[max(a, b)] = min(a, b)
}

// Classes returns the classes by their least members, each in increasing order.
func (p Partition) Classes() (classes [][]int) {
	place := make([]int, len(p))
	for i := range p {
		least := p.least(i)
		if least == i {
			place[i] = len(classes)
			classes = append(classes, nil)
		}
		classes[place[least]] = append(classes[place[least]], i)
	}
	return classes
}
