package explain

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/tui/jsonview"
)

func walk(node jsonview.Node, visit func(jsonview.Node)) {
	visit(node)
	for child := range node.Children(math.MaxInt) {
		walk(child, visit)
	}
}

// A member is a key of an object, or a list in a jCard that starts with a name. Only a description counts
// as help: "not standard" and the bare name of an extension do not.
func TestNearlyEveryMemberOfTheRecordedAnswersHasHelp(t *testing.T) {
	members, values := map[Basis]int{}, map[Basis]int{}
	for _, file := range fixture.Must(filepath.Glob(fixture.Corpus(t, "*responses", "*.json"))) {
		json, _, err := model.DecodeJSON(fixture.Must(os.ReadFile(file)))
		if err != nil {
			t.Fatal(file, err)
		}
		walk(jsonview.Parse(json).Root(), func(node jsonview.Node) {
			help, parent := At(node, fixture.Now), node.Parent()
			values[help.Basis]++
			isInCard := parent.Key() == "vcardArray" || parent.Parent().Key() == "vcardArray" && isPropertyList(parent)
			if parent.IsObject() || isInCard && node.Item(0).Scalar() != "" {
				members[help.Basis]++
			}
			if help.Basis < Misspelled {
				t.Log(filepath.Base(file), node.Path())
			}
		})
	}
	for name, counts := range map[string]map[Basis]int{"members": members, "values": values} {
		helped := counts[Defined] + counts[Misspelled]
		all := helped + counts[Unknown] + counts[OfExtension]
		t.Logf("%d of %d %s have help (%.2f%%); %d of those are misspelled", helped, all, name, 100*float64(helped)/float64(all), counts[Misspelled])
		if all < 3000 || helped*100 < all*99 {
			t.Errorf("too few %s have help", name)
		}
	}
}
