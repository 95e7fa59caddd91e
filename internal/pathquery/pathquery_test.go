package pathquery

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/theory/jsonpath"
)

const sample = `{"handle":"D1","entities":[
	{"handle":"D1","roles":["registrant"],"vcardArray":["vcard",[["fn",{},"text","Ann"],["email",{},"text","a@x.example"]]]},
	{"handle":"T1","roles":["billing","technical"],"vcardArray":["vcard",[["fn",{},"text","Bo"],["tel",{"type":"voice"},"uri","tel:+1"]]]}]}`

var selections = map[string]string{
	`$.handle`:             "D1",
	`$.entities[1].handle`: "T1",
	`$.entities[2]`:        "",
	`$.absent`:             "",
	`$.entities[?(@.roles[0]=='registrant')].vcardArray[1][?(@[0]=='fn')][3]`: "Ann",
	`$.entities[?@.roles[?@=='technical']].handle`:                            "T1",
	`$.entities[?@.handle==$.handle].roles[*]`:                                "registrant",
	`$..[?@[1].type=='voice'][3]`:                                             "tel:+1",
	`$..handle`:                                                               "D1 D1 T1",
	`$.entities[-1].roles[:1]`:                                                "billing",
	`$['absent','handle']`:                                                    "D1",
	`$.entities[?@..type].handle`:                                             "T1",
	`$.entities[*].vcardArray[1][?match(@[0],'e.ail')][3]`:                    "a@x.example",
	`$.entities[?length(@.roles)==2 && search(@.handle,'1')].handle`:          "T1",
}

func TestSelect(t *testing.T) {
	d := New(sample) // shared, so that a path also meets what others have decoded
	for path, want := range selections {
		matches, err := d.Select(path)
		var got []string
		for _, match := range matches {
			got = append(got, fmt.Sprint(match.Node))
		}
		if slices.Sort(got); err != nil || strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, %v; want %q", path, got, err, want)
		}
	}
}

func TestPathSeesAllOfAnArrayAfterAnotherDecodedOneItem(t *testing.T) {
	d := New(sample)
	for i, path := range []string{"$.entities[1].handle", "$.entities[*].handle"} {
		if matches, err := d.Select(path); len(matches) != i+1 {
			t.Errorf("%s: %d matches, %v", path, len(matches), err)
		}
	}
}

func TestInvalidPaths(t *testing.T) {
	for _, path := range []string{"", "handle", "$.", "$.a[@LAST]", "$.a[?(@.b=='c']", "$[?unknown(@)]", "$[?length(@.*)==1]"} {
		if _, err := New(sample).Select(path); !errors.Is(err, ErrInvalid) {
			t.Errorf("%q: %v", path, err)
		}
	}
}

var costlyDocument = `{"handle":"D1","deep":` + strings.Repeat("[", 90) + strings.Repeat("]", 90) +
	`,"wide":[` + strings.Repeat(`"a",`, 2000) + `"a"],"long":["` + strings.Repeat("a", 50_000) + `"],"pattern":"(a*){1000}b"}`

var costlyPaths = map[string]string{
	"descendants":           "$" + strings.Repeat("..*", 12),
	"unions":                "$.deep" + strings.Repeat("[0,0,0,0]", 40),
	"descendants in filter": "$.deep[?@" + strings.Repeat("..*", 12) + "]",
	"unions in filter":      "$.deep[?@" + strings.Repeat("[0,0,0,0]", 40) + "]",
	"nested filters":        "$.wide" + strings.Repeat("[?$.wide", 5) + strings.Repeat("]", 5),
	"root in filter":        "$.wide[?count($.wide[*])>0]",
	"long match":            "$.long[?search(@,'(a*){1000}b')]",
	"pattern from answer":   "$.long[?search(@,$.pattern)]",
	"Unicode classes":       "$.wide[?match(@,'" + strings.Repeat(`\\pL`, 150) + "')]",
	"folded ranges":         "$.wide[?match(@,'(?i)" + strings.Repeat("[B-\U00010000]", 50) + "')]",
	"long path":             "$" + strings.Repeat(".a", maxPathBytes),
}

func TestCostlyPathIsRefusedAndOthersStillWork(t *testing.T) {
	for name, path := range costlyPaths {
		d := New(costlyDocument)
		if _, err := d.Select(path); !errors.Is(err, ErrTooCostly) {
			t.Errorf("%s: %v", name, err)
		}
		if matches, err := d.Select("$.handle"); len(matches) != 1 {
			t.Errorf("after %s: %v", name, err)
		}
	}
}

func TestAllPathsShareOneBudget(t *testing.T) {
	d := New(costlyDocument)
	var errs []error
	for i := range 1000 {
		_, err := d.Select(fmt.Sprintf("$.wide[?@==%d]", i))
		errs = append(errs, err)
	}
	if errs[0] != nil || !errors.Is(errs[len(errs)-1], ErrTooCostly) {
		t.Errorf("the first gives %v, and the last %v", errs[0], errs[len(errs)-1])
	}
}

// FuzzSelect compares the stepwise evaluation with the library's own.
func FuzzSelect(f *testing.F) {
	for path := range selections {
		f.Add(path)
	}
	var value any
	if err := json.Unmarshal([]byte(sample), &value); err != nil {
		f.Fatal(err)
	}
	locations := func(matches []*Match) []string {
		var all []string
		for _, match := range matches {
			all = append(all, match.Path.String())
		}
		slices.Sort(all)
		return all
	}
	f.Fuzz(func(t *testing.T, path string) {
		// The library anchors only the outer alternatives of match's pattern, and its dot differs.
		isRegexp := strings.Contains(path, "match") || strings.Contains(path, "search")
		if got, err := New(sample).Select(path); err == nil && !isRegexp {
			if want := jsonpath.MustParse(path).SelectLocated(value); !slices.Equal(locations(got), locations(want)) {
				t.Errorf("got %q, want %q", locations(got), locations(want))
			}
		}
	})
}

func BenchmarkCostlyPaths(b *testing.B) {
	for name, path := range costlyPaths {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, _ = New(costlyDocument).Select(path)
			}
		})
	}
}
