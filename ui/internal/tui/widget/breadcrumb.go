package widget

import "whither/ui/internal/text"

// Crumb is one step of a [Breadcrumb].
type Crumb struct {
	Name string
	ID   int
}

// Breadcrumb is a path whose last step is the current one. If it does not fit, an ellipsis replaces
// the first steps.
type Breadcrumb []Crumb

const crumbSeparator = " › "

// visible returns the steps that fit. The ellipsis stands for the last step that does not.
func (b Breadcrumb) visible(width int) Breadcrumb {
	used := 0
	for i := len(b) - 1; i >= 0; i-- {
		used += text.Width(text.Escape(b[i].Name))
		needed := used
		if i > 0 {
			needed += text.Width("…" + crumbSeparator)
		}
		if needed > width && i < len(b)-1 {
			return append(Breadcrumb{{"…", b[i].ID}}, b[i+1:]...)
		}
		used += text.Width(crumbSeparator)
	}
	return b
}

// Line draws the path. A path of one step is not drawn.
func (b Breadcrumb) Line(width int) text.Line {
	if len(b) < 2 {
		return text.Line{}
	}
	var line text.Line
	shown := b.visible(width)
	for _, crumb := range shown[:len(shown)-1] {
		line = line.Add(text.Link, crumb.Name).Add(text.Muted, crumbSeparator)
	}
	return line.Add(text.Plain, b[len(b)-1].Name).Truncate(width)
}

// At returns the earlier step at column x of the line, if there is one.
func (b Breadcrumb) At(x, width int) (Crumb, bool) {
	shown := b.visible(width)
	for i := 0; i < len(shown)-1 && x >= 0; i++ {
		if x -= text.Width(text.Escape(shown[i].Name)); x < 0 {
			return shown[i], true
		}
		x -= text.Width(crumbSeparator)
	}
	return Crumb{}, false
}
