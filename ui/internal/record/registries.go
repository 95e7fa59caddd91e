package record

import (
	"whither/model"
	"whither/registries"
	"whither/ui/internal/coverage"
	"whither/ui/internal/report"
	"whither/ui/internal/report/regmap"
)

// The records of registries --json.

type layerRecord struct {
	Source      model.Source `json:"source"`
	Location    string       `json:"location"`
	Publication string       `json:"publication"`
	Entries     int          `json:"entries"`
	Findings    int          `json:"findings"`
	Error       string       `json:"error"`
}

type statusRecord struct {
	Registry string `json:"registry"`
	layerRecord
	Checked      string        `json:"checked"`
	Expires      string        `json:"expires"`
	RefreshError string        `json:"refresh_error"`
	Others       []layerRecord `json:"others"` // the override file and whither's own list of servers
}

type entryRecord struct {
	Registry string       `json:"registry"`
	Entry    string       `json:"entry"`
	BaseURLs []string     `json:"base_urls"`
	Source   model.Source `json:"source"`
}

// Sizes are strings, since those of IPv6 are too large for a JSON number.
type mapRecord struct {
	Registry string        `json:"registry"`
	Source   model.Source  `json:"source"`
	Servers  []shareRecord `json:"servers"`
	Special  string        `json:"special"`
	Unlisted string        `json:"unlisted"`
}

type shareRecord struct {
	Name    string   `json:"name"`
	Hosts   []string `json:"hosts"`
	Size    string   `json:"size"`
	Entries []string `json:"entries"`
}

type findingRecord struct {
	File     string         `json:"file"`
	Line     int            `json:"line"`
	Severity model.Severity `json:"severity"`
	Code     string         `json:"code"`
	Value    string         `json:"value"`
	Message  string         `json:"message"`
	Section  string         `json:"section"`
	Fix      string         `json:"fix"`
}

type changeRecord struct {
	Registry string                `json:"registry"`
	Change   registries.ChangeKind `json:"change"`
	Entry    string                `json:"entry"`
	Old      []string              `json:"old"`
	New      []string              `json:"new"`
}

func (statusRecord) isRecord()  {}
func (entryRecord) isRecord()   {}
func (mapRecord) isRecord()     {}
func (findingRecord) isRecord() {}
func (changeRecord) isRecord()  {}

// Entry returns the record of an entry in a bootstrap file.
func Entry(origin model.Origin, entry *model.Entry) Record {
	return entryRecord{origin.Registry.String(), entry.Text, orEmpty(entry.URLs), origin.Source}
}

// Map returns the record of a bootstrap file's coverage map.
func Map(m *coverage.Map) Record {
	r := mapRecord{m.Origin.Registry.String(), m.Origin.Source, []shareRecord{}, m.Special.Size.String(), m.Unlisted.Size.String()}
	for _, share := range m.Shares {
		server := shareRecord{Name: share.Name, Hosts: orEmpty(regmap.Hosts(share.Entries)), Size: share.Size.String()}
		for _, listed := range share.Entries {
			server.Entries = append(server.Entries, listed.Text)
		}
		r.Servers = append(r.Servers, server)
	}
	return r
}

// Finding returns the record of a fault in a file.
func Finding(path string, f *model.Finding) Record {
	return findingRecord{path, f.Line, f.Severity, f.Code, f.Value, f.Message, f.Section, f.Fix}
}

// Change returns the record of a difference between two versions of a bootstrap file.
func Change(registry model.Registry, change *registries.Change) Record {
	return changeRecord{registry.String(), change.Kind, change.Entry, orEmpty(change.Old), orEmpty(change.New)}
}

// Status returns the record of a bootstrap file's state.
func Status(status *registries.Status) Record {
	r := statusRecord{
		Registry: status.Main.Origin.Registry.String(), layerRecord: newLayerRecord(status.Main),
		Checked: report.Timestamp(status.Checked), Expires: report.Timestamp(status.Expires),
		RefreshError: errorText(status.Failure), Others: []layerRecord{},
	}
	for _, layer := range status.Layers {
		if layer.Origin.Source != status.Main.Origin.Source {
			r.Others = append(r.Others, newLayerRecord(layer))
		}
	}
	return r
}

func newLayerRecord(layer registries.Layer) layerRecord {
	r := layerRecord{
		Source: layer.Origin.Source, Location: layer.Origin.Location,
		Publication: report.Timestamp(layer.Origin.Publication), Error: errorText(layer.Err),
	}
	if layer.File != nil {
		r.Entries, r.Findings = layer.File.Len(), len(layer.File.Findings)
	}
	return r
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
