package picture

import "cmp"

// A Page is the room that a drawing is made for, and its title.
type Page struct {
	Title string
	// Width and Height are in pixels. Each is that of a slide if it is zero.
	Width, Height int
}

// The slide test: scaled to fit its page, no text has fewer pixels than smallestText.
const (
	slideWidth, slideHeight = 1280, 720
	smallestText            = 11
)

func (p Page) width() float64  { return float64(cmp.Or(p.Width, slideWidth)) }
func (p Page) height() float64 { return float64(cmp.Or(p.Height, slideHeight)) }

// isUpright reports whether the page is higher than wide, as on a phone.
func (p Page) isUpright() bool { return p.height() > p.width() }

// lineLength returns the length of lines that have so many characters on a slide, and in
// type of some size must not be wider than the page.
func (p Page) lineLength(onSlide int, size float64) int {
	const shortest, characterWidth = 20, 0.68 // of the size, for bold type
	return max(min(onSlide, int(p.width()/(characterWidth*size))), shortest)
}
