package prose

import (
	"math/big"

	"github.com/mucheck/mucheck/internal/english"
	"github.com/mucheck/mucheck/product/internal/reason"
)

// unverified returns the sentences on what only the symbolic engine vouches for, if anything.
func unverified(g *reason.Graph) []string {
	u := g.Unverified
	if u == nil {
		return nil
	}
	var findings []string
	if u.Initial != nil {
		findings = append(findings, "it holds in all "+english.CountHuge(u.Initial, "initial state"))
	}
	where := "in " + share(u.States, u.Reachable) + ", such as " + namingOf(g).valuation(u.Sample, maxValues)
	switch {
	case u.Claim != g.Roots[0].Claim:
		findings = append(findings, is(u.Claim)+" "+where)
	case u.Initial != nil:
		findings = append(findings, where)
	case u.Holds:
		findings = append(findings, "it holds "+where)
	default:
		findings = append(findings, "it fails "+where)
	}
	why := "the evidence is too large to list"
	if u.Initial != nil && g.BreaksOff == nil {
		why = "this shows one initial state, and they are too many to list"
	}
	return []string{"Not verified, since " + why + ".", "The symbolic engine finds that " + clauses(findings) + "."}
}

// share words how many of the reachable states some are.
func share(some, all *big.Int) string {
	rest, states := new(big.Int).Sub(all, some), english.CountHuge(all, "reachable state")
	switch {
	case rest.Sign() == 0:
		return "all " + states
	case rest.Cmp(some) < 0:
		return "all but " + english.Huge(rest) + " of the " + states
	}
	return english.Huge(some) + " of the " + states
}
