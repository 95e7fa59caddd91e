package list

import (
	"cmp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// The sort menu covers the bottom of the screen. Each column has a fixed letter:
//
//	┏ Sort by ━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━┓
//	┃ ▸ i  input order ▲    e  expires          ┃
//	┃   q  query            r  registrar        ┃
//	┗━━━━━━━━━━━━━━━━ the same again reverses ━━┛

const sortChoiceWidth = 19

// sortMenu lets the user pick the sort column, whether or not it is visible.
type sortMenu struct {
	columns []int // indexes into allColumns
	cursor  int
	area    widget.Rect
}

// openSortMenu offers the columns that have values, or that a fetch may fill.
func (l *Screen) openSortMenu() {
	menu, rows := &sortMenu{}, l.rows
	for at := range allColumns {
		column := &allColumns[at]
		rank := column.factRanks[rows.kinds.kind()]
		isExpected := rows.pending > 0 && rank > 0 && rank < widget.SpareRank
		if at == rows.order.wanted.column {
			menu.cursor = len(menu.columns)
		} else if rows.stats[at].width == 0 && !isExpected || column.hideAfterFetch && rows.fetchStarted {
			continue
		}
		menu.columns = append(menu.columns, at)
	}
	l.sortMenu = menu
}

// place covers all of the details panel if that is not much higher than the menu needs to be.
func (m *sortMenu) place(screen, details widget.Rect) {
	perLine := max(screen.InnerWidth()/sortChoiceWidth, 1)
	m.area = screen
	m.area.Height = min((len(m.columns)+perLine-1)/perLine+widget.FrameHeight, screen.Height)
	if details.Height <= 2*m.area.Height {
		m.area.Height = max(m.area.Height, details.Height)
	}
	m.area.Y += screen.Height - m.area.Height
}

func (m *sortMenu) view(theme *text.Theme, current viewOptions) []string {
	lines := make([]text.Line, max(m.area.InnerHeight(), 1))
	for i, at := range m.columns {
		column := &allColumns[at]
		pointer, role := widget.Pointer(i == m.cursor)
		choice := pointer.Add(text.Strong, column.sortLetter).Pad(pointerWidth+2).Add(role, cmp.Or(column.sortName, strings.ToLower(column.Title)))
		if at == current.column {
			choice = choice.Add(text.Accent, " "+widget.SortArrow(current.descending))
		}
		lines[i%len(lines)] = lines[i%len(lines)].Join(choice.Pad(sortChoiceWidth))
	}
	border := widget.Frame{TopLeft: widget.Title("Sort by"), BottomRight: text.New(text.Muted, "the same again reverses"), Focused: true}
	return border.Draw(theme, m.area, theme.RenderAll(lines))
}

func (m *sortMenu) hints() (hints, always []action.Hint) {
	return []action.Hint{{Keys: "a-z", Label: "sort"}, action.Arrows("choose"), action.As(action.Submit, "sort"), action.As(action.Cancel, "cancel")}, nil
}

// pickSort sorts by a column, or reverses the order if it is the sort column already.
func (l *Screen) pickSort(column int) ask.Ask {
	l.sortMenu = nil
	descending := allColumns[column].descendsFirst
	if wanted := l.rows.order.wanted; column == wanted.column {
		descending = !wanted.descending
	}
	return l.sortBy(column, descending)
}

// doInSortMenu handles the menu's keys. Any other action closes the menu and is not handled.
func (l *Screen) doInSortMenu(id action.ID) (asked ask.Ask, handled bool) {
	m := l.sortMenu
	switch by := action.Movement(id, max(m.area.InnerHeight(), 1)); {
	case id == action.Submit:
		return l.pickSort(m.columns[m.cursor]), true
	case by != 0:
		m.cursor = widget.Clamp(m.cursor+by, 0, len(m.columns)-1)
		return nil, true
	}
	l.sortMenu = nil
	return nil, id == action.Cancel
}

func (l *Screen) typeInSortMenu(msg tea.Msg) ask.Ask {
	m := l.sortMenu
	press, _ := msg.(tea.KeyPressMsg)
	switch press.Code {
	case tea.KeyLeft:
		l.doInSortMenu(action.PageUp)
	case tea.KeyRight:
		l.doInSortMenu(action.PageDown)
	default:
		hasLetter := func(at int) bool { return press.Text != "" && strings.EqualFold(allColumns[at].sortLetter, press.Text) }
		if i := slices.IndexFunc(m.columns, hasLetter); i >= 0 {
			return l.pickSort(m.columns[i])
		}
	}
	return nil
}

// clickSortMenu picks the column under a click. A click outside the menu closes it.
func (l *Screen) clickSortMenu(x, y int) ask.Ask {
	m := l.sortMenu
	if !m.area.Contains(x, y) {
		l.sortMenu = nil
		return nil
	}
	x, y = m.area.Inside(x, y)
	if i := x/sortChoiceWidth*m.area.InnerHeight() + y; y >= 0 && y < m.area.InnerHeight() && i < len(m.columns) {
		return l.pickSort(m.columns[i])
	}
	return nil
}
