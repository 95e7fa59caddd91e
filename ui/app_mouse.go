package ui

import (
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
)

const wheelLines = 3

func (a *app) wheel(mouse tea.Mouse) {
	by := wheelLines
	if mouse.Button == tea.MouseWheelUp {
		by = -by
	} else if mouse.Button != tea.MouseWheelDown {
		return
	}
	switch under := a.layout.at(mouse.X, mouse.Y); {
	case a.help != nil:
		a.help.top += by
	case a.screen == registriesScreen:
		a.registries.list.move(by)
	case a.screen == historyScreen:
		a.picker.list.move(by)
	case under == responsePanel:
		a.response.scroll(by)
	case under == matchPanel && !a.isEmpty():
		a.match.scroll(by)
	case under == matchPanel, under == urlsPanel:
		a.choose(by / wheelLines)
	}
}

func (a *app) click(mouse tea.Mouse) tea.Cmd {
	if mouse.Button != tea.MouseLeft || a.prompt != nil {
		return nil
	}
	a.message = text.Line{}
	switch {
	case a.help != nil:
		a.help = nil
	case mouse.Y == 0:
		if i := tabAt(screenTabs, mouse.X-len(headerName)); i >= 0 && (screen(i) == registriesScreen) != (a.screen == registriesScreen) {
			a.toggleRegistries()
		}
	case a.screen == registriesScreen:
		a.registries.click(mouse.X, mouse.Y-headerHeight-boxHeight)
	case a.screen == historyScreen:
		a.picker.list.click(mouse.Y - headerHeight - boxHeight - 1)
	default:
		return a.clickPanel(mouse)
	}
	return nil
}

func (a *app) clickPanel(mouse tea.Mouse) tea.Cmd {
	under := a.layout.at(mouse.X, mouse.Y)
	if under == panelCount {
		return nil
	}
	hadFocus := a.focus == under
	a.focusOn(under)
	area := a.layout[under]
	x, y := mouse.X-area.x-frameWidth/2, mouse.Y-area.y-1
	switch {
	case under == responsePanel && y < 0:
		if i := tabAt(tabNames, x); i >= 0 {
			a.response.tab = tab(i)
		}
	case y < 0 || y >= area.innerHeight():
	case under == responsePanel:
		if a.response.click(x, y) && hadFocus {
			return a.follow()
		}
	case under == urlsPanel && a.urls.top+y < len(a.route.BaseURLs):
		a.urls.selected = a.urls.top + y
	case under == matchPanel && a.isEmpty() && a.match.clickExample(y):
		return a.submit()
	}
	return nil
}
