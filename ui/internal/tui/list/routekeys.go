package list

import "whither/model"

// EachKey calls visit with the key of each row that a bootstrap file routes, and whether the row has been
// sent. Such a row keeps its route when a bootstrap file changes.
func (l *Screen) EachKey(visit func(key model.Key, wasSent bool)) {
	for _, r := range l.rows.all {
		if r.usesBootstrap {
			visit(r.key, r.wasSent() || r.run != nil)
		}
	}
}
