// Package widget holds the parts that screens are drawn with. They know nothing of RDAP.
package widget

// What a frame takes: a border and a blank on each side, and a border above and below.
const (
	FrameWidth  = 4
	FrameHeight = 2
)

// Rect is an area of the window, in cells.
type Rect struct{ X, Y, Width, Height int }

// IsEmpty reports whether the area has no cell.
func (r Rect) IsEmpty() bool { return r.Width <= 0 || r.Height <= 0 }

// InnerWidth is what a frame around the area leaves.
func (r Rect) InnerWidth() int { return max(r.Width-FrameWidth, 0) }

// InnerHeight is what a frame around the area leaves.
func (r Rect) InnerHeight() int { return max(r.Height-FrameHeight, 0) }

// Holds reports whether a cell is in the area.
func (r Rect) Holds(x, y int) bool {
	return x >= r.X && x < r.X+r.Width && y >= r.Y && y < r.Y+r.Height
}

// Inside returns a cell's place relative to the first one within the frame.
func (r Rect) Inside(x, y int) (column, row int) { return x - r.X - FrameWidth/2, y - r.Y - 1 }

// Clamp returns low where the range is empty.
func Clamp(n, low, high int) int { return max(min(n, high), low) }
