package english

import (
	"fmt"
	"math/big"
)

// longest is the number of digits that are written out.
const longest = 15

// Huge writes "1,234", or the first digits of a long number: "2.17 × 10^20".
func Huge(n *big.Int) string {
	digits := n.String()
	if len(digits) <= longest {
		return Number(n.Int64())
	}
	return fmt.Sprintf("%s.%s × 10^%d", digits[:1], digits[1:3], len(digits)-1)
}

// CountHuge is Count for a number of any size.
func CountHuge(n *big.Int, noun string) string {
	if len(n.String()) <= longest {
		return Count(n.Int64(), noun)
	}
	return Huge(n) + " " + noun + "s"
}
