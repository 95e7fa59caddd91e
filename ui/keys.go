package ui

import (
	"charm.land/bubbles/v2/key"

	"whither/ui/internal/jsonview"
)

// keyMap holds every key. The help, the footer and the check of docs/keys.md
// are all made from it.
type keyMap struct {
	// Anywhere.
	quit, suspend, help, registries, refresh, mouse, cancel key.Binding
	// On the explore screen.
	nextPanel, previousPanel, zoom, nextTab, back, forward key.Binding
	readAs, suggestion, history                            key.Binding
	// Where text is typed.
	enter, up, down, pageUp, pageDown, clear key.Binding
	// Where it is not, so that letters are free.
	leave, helpLetter, zoomLetter, edit, backLetter, forwardLetter key.Binding
	// In the response pane.
	follow, tabByNumber, otherAnswer, search        key.Binding
	copyValue, copyPath, copyCurl, printLater, save key.Binding
	viewer                                          jsonview.KeyMap
	// On the registries screen.
	nextRegistry, previousRegistry, sameServer, tryEntry key.Binding
}

func bind(label, action string, keys ...string) key.Binding {
	return key.NewBinding(key.WithKeys(keys...), key.WithHelp(label, action))
}

// as returns a binding under other words, for a footer where it means something narrower.
func as(binding key.Binding, action string) key.Binding {
	return bind(binding.Help().Key, action, binding.Keys()...)
}

func newKeyMap() keyMap {
	return keyMap{
		quit:       bind("ctrl+c", "quit", "ctrl+c"),
		suspend:    bind("ctrl+z", "suspend", "ctrl+z"),
		help:       bind("f1", "help", "f1"),
		registries: bind("f2 ctrl+g", "registries, at the match", "f2", "ctrl+g"),
		refresh:    bind("f5", "refresh the registries", "f5"),
		mouse:      bind("f6", "mouse on or off", "f6"),
		cancel:     bind("esc", "cancel, close, back to the box", "esc"),

		nextPanel:     bind("tab", "next panel", "tab"),
		previousPanel: bind("shift+tab", "previous panel", "shift+tab"),
		zoom:          bind("ctrl+o", "enlarge the panel", "ctrl+o"),
		nextTab:       bind("ctrl+n", "JSON, Summary, Trace", "ctrl+n"),
		back:          bind("alt+←", "previous answer", "alt+left"),
		forward:       bind("alt+→", "next answer", "alt+right"),
		readAs:        bind("ctrl+t", "read as another type", "ctrl+t"),
		suggestion:    bind("ctrl+y", "take the suggestion", "ctrl+y"),
		history:       bind("ctrl+r", "search the history", "ctrl+r"),

		enter:    bind("enter", "fetch", "enter"),
		up:       bind("↑", "previous URL or example", "up"),
		down:     bind("↓", "next URL or example", "down"),
		pageUp:   bind("pgup", "scroll up", "pgup"),
		pageDown: bind("pgdown", "scroll down", "pgdown"),
		clear:    bind("ctrl+u", "clear", "ctrl+u"),

		leave:         bind("q", "quit", "q"),
		helpLetter:    bind("?", "help", "?"),
		zoomLetter:    bind("z", "enlarge the panel", "z"),
		edit:          bind("i", "edit the query", "i"),
		backLetter:    bind("[", "previous answer", "[", "backspace"),
		forwardLetter: bind("]", "next answer", "]"),

		follow:      bind("enter", "follow, or fold", "enter"),
		tabByNumber: bind("1 2 3", "JSON, Summary, Trace", "1", "2", "3"),
		otherAnswer: bind("a", "registry's or registrar's JSON", "a"),
		search:      bind("/", "search the JSON", "/"),
		copyValue:   bind("y", "copy the value", "y"),
		copyPath:    bind("p", "copy its path", "p"),
		copyCurl:    bind("c", "copy a curl line", "c"),
		printLater:  bind("o", "print it on exit", "o"),
		save:        bind("s", "save the answer", "s"),
		viewer: jsonview.KeyMap{
			Up:            bind("↑ k", "up", "up", "k"),
			Down:          bind("↓ j", "down", "down", "j"),
			PageUp:        bind("pgup ctrl+b", "a page up", "pgup", "ctrl+b"),
			PageDown:      bind("pgdown ctrl+f", "a page down", "pgdown", "ctrl+f"),
			Top:           bind("home g", "to the top", "home", "g"),
			Bottom:        bind("end G", "to the bottom", "end", "G"),
			Fold:          bind("← h", "fold, or go to the parent", "left", "h"),
			Unfold:        bind("→ l", "unfold, or go inside", "right", "l"),
			Toggle:        bind("space", "fold or unfold", "space"),
			ToggleLevel:   bind("L", "fold or unfold this level", "L"),
			FoldAll:       bind("E", "fold all", "E"),
			UnfoldAll:     bind("e", "unfold all", "e"),
			NextMatch:     bind("n", "next match or link", "n"),
			PreviousMatch: bind("N", "previous match or link", "N"),
		},

		nextRegistry:     bind("tab", "next registry", "tab"),
		previousRegistry: bind("shift+tab", "previous registry", "shift+tab"),
		sameServer:       bind("ctrl+s", "what else goes there", "ctrl+s"),
		tryEntry:         bind("enter", "make a query of it", "enter"),
	}
}

// keyGroup is the keys that work in one place.
type keyGroup struct {
	title    string
	bindings []key.Binding
}

type keyGroups struct{ anywhere, explore, box, outside, moving, response, registries keyGroup }

func (k *keyMap) groups() keyGroups {
	v := &k.viewer
	return keyGroups{
		anywhere: keyGroup{"Anywhere", []key.Binding{k.help, k.registries, k.refresh, k.mouse, k.cancel, k.suspend, k.quit}},
		explore: keyGroup{"Explore", []key.Binding{
			k.nextPanel, k.previousPanel, k.zoom, k.nextTab, k.back, k.forward, k.readAs, k.suggestion, k.history, k.clear,
		}},
		box:     keyGroup{"In the query box", []key.Binding{k.enter, k.up, k.down, k.pageUp, k.pageDown}},
		outside: keyGroup{"In the other panels", []key.Binding{k.edit, k.zoomLetter, k.backLetter, k.forwardLetter, k.tabByNumber, k.helpLetter, k.leave}},
		moving:  keyGroup{"Moving", []key.Binding{v.Up, v.Down, v.PageUp, v.PageDown, v.Top, v.Bottom}},
		response: keyGroup{"In the answer", []key.Binding{
			k.follow, v.Toggle, v.Fold, v.Unfold, v.ToggleLevel, v.FoldAll, v.UnfoldAll, k.search, v.NextMatch, v.PreviousMatch,
			k.otherAnswer, k.copyValue, k.copyPath, k.copyCurl, k.printLater, k.save,
		}},
		registries: keyGroup{"Registries", []key.Binding{k.nextRegistry, k.previousRegistry, k.sameServer, k.tryEntry}},
	}
}

func (g keyGroups) all() []keyGroup {
	return []keyGroup{g.box, g.explore, g.response, g.anywhere, g.outside, g.moving, g.registries}
}

const farthest = 1 << 30

// movement returns by how many lines a key moves in a list that shows page of them.
func (k *keyMap) movement(press keyPress, page int, lettersMove bool) int {
	v := &k.viewer
	page = max(page-1, 1)
	switch {
	case key.Matches(press, k.up), lettersMove && key.Matches(press, v.Up):
		return -1
	case key.Matches(press, k.down), lettersMove && key.Matches(press, v.Down):
		return 1
	case key.Matches(press, k.pageUp), lettersMove && key.Matches(press, v.PageUp):
		return -page
	case key.Matches(press, k.pageDown), lettersMove && key.Matches(press, v.PageDown):
		return page
	case lettersMove && key.Matches(press, v.Top):
		return -farthest
	case lettersMove && key.Matches(press, v.Bottom):
		return farthest
	}
	return 0
}
