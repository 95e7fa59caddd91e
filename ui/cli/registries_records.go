package cli

import (
	"encoding/json"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// The records of registries --json. Their field names are a contract.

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
	Others       []layerRecord `json:"others"` // the override and the supplement
}

type entryRecord struct {
	Registry string       `json:"registry"`
	Entry    string       `json:"entry"`
	BaseURLs []string     `json:"base_urls"`
	Source   model.Source `json:"source"`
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

type record interface{ isRecord() }

func (statusRecord) isRecord()  {}
func (entryRecord) isRecord()   {}
func (findingRecord) isRecord() {}
func (changeRecord) isRecord()  {}

func (p *program) printJSON(r record) {
	line, _ := json.Marshal(r) // records hold only strings and numbers
	p.out.append(func(dst []byte) []byte { return append(text.AppendJSON(dst, line), '\n') })
}

func newStatusRecord(status *registries.Status) statusRecord {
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

// orEmpty makes an empty list [] and not null.
func orEmpty(list []string) []string { return append([]string{}, list...) }
