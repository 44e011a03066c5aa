package picture

import (
	"maps"
	"slices"

	"github.com/mucheck/mucheck/product/internal/evidence"
)

// linePlaces returns the places of a path to draw, as numbers of steps. If there is
// no room for all, it keeps those nearest to the start, to the entry of the loop and
// to the end.
func linePlaces(path *evidence.Path, room int) []int {
	last := path.Len()
	if len(path.Loop) > 0 {
		last-- // the last step leads back to the entry
	}
	kept := map[int]bool{0: true, len(path.Stem): true, last: true}
	for away := 1; away <= min(room, last); away++ {
		for _, place := range []int{last - away, len(path.Stem) - away, len(path.Stem) + away, away} {
			if place >= 0 && place <= last && len(kept) < room {
				kept[place] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(kept))
}
