package text

import (
	"image/color"
	"strings"

	"charm.land/lipgloss/v2"
)

// Role is the purpose of a piece of text. A [Theme] maps it to a style.
type Role uint8

// The roles.
const (
	Plain Role = iota
	Muted
	Faint // borders and filler
	Strong
	Accent
	Good
	Warn
	Bad
	Link
	Selected    // the active tab, or the item under the cursor
	SearchMatch // a search match
	JSONKey
	JSONString
	JSONNumber
	JSONLiteral
	MapCursor // the cursor on a coloured map
	firstMapBar
	firstMapFill   = firstMapBar + Colours
	firstMapLetter = firstMapFill + Colours
	roleCount      = firstMapLetter + Colours
)

// Colours is the number of colours for the servers on a map. Higher indexes wrap around.
const Colours = 8

// MapBar is the role of a bar in the nth colour.
func MapBar(nth int) Role { return firstMapBar + Role(nth%Colours) }

// MapFill is the role of a cell that is filled with the nth colour.
func MapFill(nth int) Role { return firstMapFill + Role(nth%Colours) }

// MapLetter is the role of an unfilled cell with a letter in the nth colour.
func MapLetter(nth int) Role { return firstMapLetter + Role(nth%Colours) }

// Theme maps each role to a style. The zero value applies no styles.
type Theme struct{ codes [roleCount][2]string }

type palette struct {
	muted, faint, accent, good, warn, bad, link, key, literal, background color.Color
	shade                                                                 color.Color // slightly different from the background
	series                                                                [Colours]color.Color
}

// Dark returns the theme for a terminal known to have a dark background.
func Dark() *Theme {
	c := lipgloss.Color
	return newTheme(palette{
		muted: c("#959cb0"), faint: c("#565d73"), accent: c("#b69cff"), good: c("#7fd99a"), warn: c("#f0c674"),
		bad: c("#ff8389"), link: c("#6fd0e8"), key: c("#82b1ff"), literal: c("#f5a3d7"), background: c("#16181f"),
		shade: c("#363840"), series: pastels(),
	})
}

// Light returns the theme for a terminal known to have a light background.
func Light() *Theme {
	c := lipgloss.Color
	return newTheme(palette{
		muted: c("#5d6475"), faint: c("#a3a9b8"), accent: c("#6639ba"), good: c("#16733a"), warn: c("#8f5a00"),
		bad: c("#c21f2c"), link: c("#076a85"), key: c("#0b52b8"), literal: c("#a8247c"), background: c("#ffffff"),
		shade:  c("#e4e4e6"),
		series: [...]color.Color{c("#2f6bc6"), c("#b3610a"), c("#1f8054"), c("#c43d62"), c("#8f4bb8"), c("#0f7c8f"), c("#73780f"), c("#85634a")},
	})
}

// Terminal returns the theme for an unknown background. It uses the terminal's ANSI colours, which the
// user has presumably made readable.
func Terminal() *Theme {
	return newTheme(palette{
		accent: lipgloss.Magenta, good: lipgloss.Green, warn: lipgloss.Yellow, bad: lipgloss.Red,
		link: lipgloss.Cyan, key: lipgloss.Blue, literal: lipgloss.Magenta,
		series: [...]color.Color{
			lipgloss.Blue, lipgloss.Yellow, lipgloss.Green, lipgloss.Red, lipgloss.Magenta, lipgloss.Cyan, lipgloss.BrightBlue, lipgloss.BrightRed,
		},
	})
}

// Colourless returns the theme for NO_COLOR: weight, underline and reverse only.
func Colourless() *Theme { return newTheme(palette{}) }

func newTheme(p palette) *Theme {
	in := func(c color.Color) lipgloss.Style {
		if c == nil {
			return lipgloss.NewStyle()
		}
		return lipgloss.NewStyle().Foreground(c)
	}
	on := func(c color.Color) lipgloss.Style {
		if p.background == nil {
			return in(c).Reverse(true)
		}
		return in(p.background).Background(c)
	}
	styles := [roleCount]lipgloss.Style{
		Muted:       in(p.muted).Faint(p.muted == nil),
		Faint:       in(p.faint).Faint(p.faint == nil),
		Strong:      in(nil).Bold(true),
		Accent:      in(p.accent).Bold(true),
		Good:        in(p.good).Bold(true),
		Warn:        in(p.warn),
		Bad:         in(p.bad).Bold(true),
		Link:        in(p.link).Underline(p.link == nil),
		Selected:    on(p.accent).Bold(true),
		SearchMatch: on(p.warn),
		JSONKey:     in(p.key),
		JSONString:  in(p.good),
		JSONNumber:  in(p.warn),
		JSONLiteral: in(p.literal),
		MapCursor:   in(nil).Reverse(true).Bold(true),
	}
	for nth, c := range p.series {
		styles[MapBar(nth)], styles[MapFill(nth)], styles[MapLetter(nth)] = in(c), in(c), in(c)
		if p.background != nil {
			fill := pastels()[nth]
			styles[MapBar(nth)], styles[MapFill(nth)] = in(fill), in(lipgloss.Color("#16181f")).Background(fill)
			styles[MapLetter(nth)] = in(c).Background(p.shade).Bold(true)
		} else if c != nil {
			styles[MapFill(nth)] = on(c)
		}
	}
	var theme Theme
	for role, style := range styles {
		// Render each style once here, so that drawing a frame only joins strings.
		theme.codes[role][0], theme.codes[role][1], _ = strings.Cut(style.Render("§"), "§")
	}
	return &theme
}

// pastels returns the fill colours of a map's cells and bars, for both dark and light themes.
func pastels() [Colours]color.Color {
	c := lipgloss.Color
	return [...]color.Color{c("#6ea3f0"), c("#f0b35e"), c("#6cc99a"), c("#ee8299"), c("#cf9bea"), c("#62cbdc"), c("#d6dc78"), c("#c4a58c")}
}

// Codes returns the escape sequences that turn a role's style on and off.
func (t *Theme) Codes(role Role) [2]string { return t.codes[role] }

// Render returns the line with its styles as escape sequences.
func (t *Theme) Render(line Line) string { return string(t.Append(nil, line)) }

// Append is like [Theme.Render], but appends to dst.
func (t *Theme) Append(dst []byte, line Line) []byte {
	for _, s := range line.spans {
		dst = append(append(append(dst, t.codes[s.role][0]...), s.text...), t.codes[s.role][1]...)
	}
	return dst
}

// RenderAll renders each line.
func (t *Theme) RenderAll(lines []Line) []string {
	rendered := make([]string, len(lines))
	for i, line := range lines {
		rendered[i] = t.Render(line)
	}
	return rendered
}
