// Package widget provides the components that screens are drawn with. It does not depend on RDAP.
package widget

// The cells that a frame uses: a border and a space on each side, and a border above and below.
const (
	FrameWidth  = 4
	FrameHeight = 2
)

// Rect is an area of the window, in cells.
type Rect struct{ X, Y, Width, Height int }

// IsEmpty reports whether the area has no cell.
func (r Rect) IsEmpty() bool { return r.Width <= 0 || r.Height <= 0 }

// InnerWidth returns the width inside the area's frame.
func (r Rect) InnerWidth() int { return max(r.Width-FrameWidth, 0) }

// InnerHeight returns the height inside the area's frame.
func (r Rect) InnerHeight() int { return max(r.Height-FrameHeight, 0) }

// Contains reports whether a cell is in the area.
func (r Rect) Contains(x, y int) bool {
	return x >= r.X && x < r.X+r.Width && y >= r.Y && y < r.Y+r.Height
}

// Inside converts window coordinates to coordinates inside the area's frame.
func (r Rect) Inside(x, y int) (column, row int) { return x - r.X - FrameWidth/2, y - r.Y - 1 }

// Clamp limits n to the range from low to high. It returns low if the range is empty.
func Clamp(n, low, high int) int { return max(min(n, high), low) }
