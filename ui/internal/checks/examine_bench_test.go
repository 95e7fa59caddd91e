package checks

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"whither/model"
)

// BenchmarkExamine shows linear time: each kind of answer has the same MB/s at every size.
func BenchmarkExamine(b *testing.B) {
	contact := `{"objectClassName":"entity","handle":"H","roles":["abuse"],"links":[` + selfLink + `],` +
		`"events":[{"eventAction":"registration","eventDate":"2020-01-01T00:00:00Z"}],"vcardArray":["vcard",[` + version4 + `,` + fullName + `]]}`
	list := func(item string, size int) string { return strings.Repeat(item+",", size/(len(item)+1)) + item }
	const levels = 47 // each adds two levels; with the contacts this is the maximum depth
	for _, kind := range []struct {
		name    string
		members func(size int) string
	}{
		{"valid", func(size int) string { return `"entities":[` + list(contact, size) + `]` }},
		{"deep", func(size int) string {
			return strings.Repeat(`"entities":[{"objectClassName":"entity",`, levels-1) + `"entities":[[` + list(contact, size) + `]]` + strings.Repeat("}]", levels-1)
		}},
		{"faults", func(size int) string { return `"status":[` + list(`"unknown"`, size) + `]` }}, // a million at 10 MB
	} {
		for _, size := range []int{1e5, 1e6, 1e7} {
			body := []byte(inDomain(kind.members(size)))
			if err := model.CheckJSON(body); err != nil {
				b.Fatal(err)
			}
			b.Run(fmt.Sprintf("%s/%dkB/examine", kind.name, size/1000), func(b *testing.B) {
				b.SetBytes(int64(len(body)))
				for b.Loop() {
					Examine(Subject{Answer: &model.Answer{Body: body, JSON: body}})
				}
			})
			b.Run(fmt.Sprintf("%s/%dkB/unmarshal", kind.name, size/1000), func(b *testing.B) {
				b.SetBytes(int64(len(body)))
				for b.Loop() {
					if err := json.Unmarshal(body, new(any)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
