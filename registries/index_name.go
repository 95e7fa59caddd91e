package registries

import (
	"strings"

	"whither/model"
)

// nameIndex finds the longest label-wise suffix of a name (RFC 9224 section 4).
type nameIndex struct {
	byName    map[string]*model.Entry
	maxLabels int // the most labels in any entry; longer suffixes need no lookup
}

func (x *nameIndex) add(entry *model.Entry) {
	x.byName[entry.Name] = entry
	x.maxLabels = max(x.maxLabels, strings.Count(entry.Name, ".")+1)
}

func (x *nameIndex) longest(name string) *model.Entry {
	for i, labels := len(name)-1, 0; i >= 0; i-- {
		if name[i] == '.' {
			if labels++; labels >= x.maxLabels {
				name = name[i+1:]
				break
			}
		}
	}
	for {
		if entry := x.byName[name]; entry != nil || name == "" {
			return entry
		}
		_, name, _ = strings.Cut(name, ".")
	}
}

func (x *nameIndex) shorter(name string) []*model.Entry {
	var beaten []*model.Entry
	for entry := x.longest(name); entry != nil && entry.Name != ""; {
		_, parent, _ := strings.Cut(entry.Name, ".")
		if entry = x.longest(parent); entry != nil {
			beaten = append(beaten, entry)
		}
	}
	return beaten
}
