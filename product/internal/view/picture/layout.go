package picture

import "slices"

// This file places the boxes of a sheet, and estimates the size that Graphviz will
// give it. The estimate can be good because the ranks are fixed here.
//
// A sheet runs from left to right: a box stands one column after the box that first
// leads to it, and the columns are Graphviz's ranks. A long path is wrapped. It turns
// down at the end of a row and runs back, and then the rows are the ranks. On an upright
// page any sheet may run downwards, which is to be wrapped after each box.

// The gaps between ranks and between the boxes of a rank, in points.
const (
	rankGap        = 40
	boxGap         = 22
	wrappedRankGap = 36
	wrappedBoxGap  = 30
)

// fit chooses where to wrap, and reports whether the sheet then passes the slide
// test. It wraps only to gain clearly larger text.
func (s *sheet) fit() bool {
	const goodUnwrapped, goodWrapped, worthARow = 0.96, 1.1, 1.12
	s.arrange(0)
	best, bestScale := 0, s.scale()
	if bestScale >= goodUnwrapped {
		return isLegible(bestScale)
	}
	longest, shortest := s.rowLengths()
	for length := longest; length >= shortest && bestScale < goodWrapped; length-- {
		s.arrange(length)
		if scale := s.scale(); scale > bestScale*worthARow || isLegible(scale) && !isLegible(bestScale) {
			best, bestScale = length, scale
		}
	}
	s.arrange(best)
	return isLegible(bestScale)
}

// rowLengths returns the range of lengths at which s may be wrapped, which may be empty.
func (s *sheet) rowLengths() (longest, shortest int) {
	const longestRow = 10
	longest, shortest = 1, 2
	if s.isPath() {
		longest = min(len(s.boxes)-1, longestRow)
	}
	if s.page.isUpright() {
		shortest = 1
	}
	return longest, shortest
}

func isLegible(scale float64) bool { return scale*fontSize >= smallestText }

// isPath reports whether the sheet is one path, or little more.
func (s *sheet) isPath() bool {
	const spareArrows, spareEnds = 2, 1
	parents := map[*box]bool{}
	for _, b := range s.boxes {
		parents[b.parent] = true
	}
	return !s.straight && len(s.arrows) <= len(s.boxes)+spareArrows && len(parents)+spareEnds >= len(s.boxes)
}

// arrange places the boxes in rows of some length, or without wrapping if that is zero.
func (s *sheet) arrange(length int) {
	s.wrapped = length > 0
	followed := map[*box]bool{}
	for _, b := range s.boxes {
		switch from := b.parent; {
		case from == nil:
			b.rank, b.column = 0, 0
		case !s.wrapped:
			b.rank = from.rank + 1
		default:
			b.rank, b.column = from.rank, from.column+from.direction()
			// The inside of a frame starts a row, so that the frame takes in nothing else.
			if b.column < 0 || b.column == length || followed[from] || b.framed != from.framed {
				b.rank, b.column = from.rank+1, from.column
			}
			followed[from] = true
		}
	}
}

// direction is 1 in a row of a wrapped path that runs to the right, and -1 in one that runs back.
func (b *box) direction() int { return 1 - 2*(b.rank%2) }

// scale estimates by how much the sheet is scaled to fit its page.
func (s *sheet) scale() float64 {
	const margins = 60
	width, height := s.sizeInColumns()
	if s.wrapped {
		width, height = s.sizeInRows()
	}
	if s.frame.lines != nil {
		width, height = max(width, s.frame.width+s.widthOutsideFrame())+margins, height+s.frame.height()+margins/2
	}
	title, legend := s.heading()
	width = max(width, title.width*boldFactor*titleSize/fontSize, legend.width) + margins
	height += title.height()*titleSize/fontSize + 3*titleGap + legend.height() + lineHeight + margins
	return min(s.page.width()/width, s.page.height()/height)
}

// widthOutsideFrame estimates the width of the columns that the frame does not span.
func (s *sheet) widthOutsideFrame() (width float64) {
	if s.wrapped {
		return 0
	}
	widths, framed := map[int]float64{}, map[int]bool{}
	for _, b := range s.boxes {
		widths[b.rank], framed[b.rank] = max(widths[b.rank], b.width+rankGap+s.labelWidth(b)), framed[b.rank] || b.framed
	}
	for rank := range len(widths) {
		if !framed[rank] {
			width += widths[rank]
		}
	}
	return width
}

// labelWidth returns the width of the labels between a box and its parent.
func (s *sheet) labelWidth(b *box) (width float64) {
	for _, a := range s.arrows {
		if a.from == b.parent && a.to == b || a.from == b && a.to == b.parent {
			width = max(width, a.width())
		}
	}
	return width
}

func (a *arrow) width() float64 { return a.label.width + 4*narrowWidth }

func (s *sheet) lastRank() int {
	return slices.MaxFunc(s.boxes, func(a, b *box) int { return a.rank - b.rank }).rank
}

// sizeInColumns estimates the room for a sheet that is not wrapped. Graphviz puts
// the labels of arrows in columns of their own, which here have the odd numbers.
func (s *sheet) sizeInColumns() (width, height float64) {
	widths, heights := make([]float64, 2*s.lastRank()+2), make([]float64, 2*s.lastRank()+2)
	for _, b := range s.boxes {
		widths[2*b.rank] = max(widths[2*b.rank], b.width)
		heights[2*b.rank] += b.height + boxGap
	}
	for _, a := range s.arrows {
		left, right := 2*min(a.from.rank, a.to.rank), 2*max(a.from.rank, a.to.rank)
		middle := (left + right) / 2
		if left == right {
			heights[middle] += boxGap
		}
		if left == right && a.from != a.to {
			middle++
		}
		widths[middle] = max(widths[middle], a.width())
		heights[middle] += a.label.height()
		for i := left + 1; i < right; i++ {
			heights[i] += boxGap
		}
	}
	for _, w := range widths {
		width += w + rankGap/2
	}
	// Graphviz spreads a column beyond its need, to keep arrows straight.
	slack := 1.15
	if len(s.arrows) > len(s.boxes)+2 {
		slack = 1.35
	}
	return width + rankGap, slack * slices.Max(heights)
}

// sizeInRows estimates the room for a wrapped sheet.
func (s *sheet) sizeInRows() (width, height float64) {
	widths, heights := make([]float64, s.lastRank()+1), make([]float64, s.lastRank()+1)
	centre := map[*box]float64{}
	var left, right float64
	for _, b := range s.boxes {
		before := s.labelWidth(b) + 2*wrappedBoxGap
		if from := b.parent; from != nil && from.rank == b.rank {
			centre[b] = centre[from] + float64(b.direction())*(from.width/2+before+b.width/2)
		} else {
			centre[b], before = centre[from], wrappedBoxGap
		}
		left, right = min(left, centre[b]-b.width/2), max(right, centre[b]+max(b.width/2, s.labelWidth(b)))
		widths[b.rank] += before + b.width
		heights[b.rank] = max(heights[b.rank], b.height)
	}
	// Any other arrow goes round the boxes, and takes its label along.
	var around float64
	for _, a := range s.arrows {
		switch {
		case a.from.parent == a.to || a.to.parent == a.from:
		case a.from.rank == a.to.rank && a.from != a.to:
			height += wrappedRankGap + a.label.height()
		default:
			around += a.width() + wrappedBoxGap
		}
	}
	for _, h := range heights {
		height += h + wrappedRankGap + lineHeight
	}
	width = max(right-left, slices.Max(widths)) + around + rankGap
	if !s.isPath() {
		width = max(width, s.widthOfLabels()+rankGap)
	}
	return width, height
}

// widthOfLabels estimates the room for the most labels that stand side by side between two rows.
func (s *sheet) widthOfLabels() float64 {
	const slack = 1.3 // Graphviz spreads them, to keep each box below its parent
	widths := make([]float64, s.lastRank()+1)
	for _, a := range s.arrows {
		for gap := min(a.from.rank, a.to.rank); gap < max(a.from.rank, a.to.rank); gap++ {
			widths[gap] += a.width() + wrappedBoxGap
		}
	}
	return slack * slices.Max(widths)
}
