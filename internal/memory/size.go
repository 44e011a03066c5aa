package memory

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/mucheck/mucheck/internal/diag"
)

var units = []string{"B", "kB", "MB", "GB", "TB"}

// Format writes a size in decimal units: "1.5 GB".
func Format(bytes int64) string { return format(bytes, math.Round) }

// FormatBound is Format for an upper bound, which it rounds up.
func FormatBound(bytes int64) string { return format(bytes, math.Ceil) }

// format rounds to tenths of a unit in the given way.
func format(bytes int64, round func(float64) float64) string {
	scale, unit := 1.0, 0
	for float64(bytes) >= 1000*scale && unit < len(units)-1 {
		scale *= 1000
		unit++
	}
	tenths := round(10 * float64(bytes) / scale)
	return strings.TrimSuffix(fmt.Sprintf("%.1f", tenths/10), ".0") + " " + units[unit]
}

// Parse reads a size such as "500M", "1.5 GB" or "2GiB".
func Parse(s string) (int64, error) {
	number := strings.TrimSuffix(strings.ToLower(strings.TrimSpace(s)), "b")
	base, scale := 1000.0, 1.0
	if rest, ok := strings.CutSuffix(number, "i"); ok {
		number, base = rest, 1024
	}
	if last := len(number) - 1; last >= 0 {
		if power := strings.IndexByte("kmgt", number[last]); power >= 0 {
			number, scale = number[:last], math.Pow(base, float64(power+1))
		}
	}
	size, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	size = math.Round(size * scale)
	if err != nil || math.IsNaN(size) || size < 1 || size > 1e18 {
		return 0, diag.Errorf("%s is not a size such as 500M or 4G", diag.Code(s))
	}
	return int64(size), nil
}
