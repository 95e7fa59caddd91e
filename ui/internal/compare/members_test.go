package compare

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"whither/model"
	"whither/testdata/fixture"
)

func TestFirstDifferenceBetweenMirrors(t *testing.T) {
	const updated = `{"eventAction":"last update of RDAP database","eventDate":`
	own := NewCanonicalizer("https://a.example/", "https://b.example/v1/")
	for _, c := range [][3]string{
		{`{"a":1,"b":[1,2]}`, `{ "b":[2, 1], "a":1 }`, ""},
		{`{"a":"\u0041\/"}`, `{"a":"A/"}`, ""},
		{`{"eventDate":"2020-01-01T00:00:00Z"}`, `{"eventDate":"2020-01-01T01:00:00+01:00"}`, ""},
		{`{"eventDate":"2020-01-01T00:00:00Z"}`, `{"eventDate":"2020-01-01T01:00:00Z"}`, `.eventDate "2020-01-01T00:00:00Z" "2020-01-01T01:00:00Z"`},
		{`{"notices":[1]}`, `{}`, ""},
		{`{"events":[` + updated + `"1"}]}`, `{"events":[` + updated + `"2"}]}`, ""},
		{`{"links":[{"href":"https://a.example/ip/1","value":"x"}]}`, `{"links":[{"href":"http://b.example/v1/ip/1","value":"y"}]}`, ""},
		{`{"links":[{"rel":"self","href":"x"}]}`, `{"links":[{"rel":"self","href":"y"}]}`, ""},
		{`{"vcardArray":["vcard",[["fn","a"],["org","b"]]]}`, `{"vcardArray":["vcard",[["org","b"],["fn","a"]]]}`, ""},
		{`{"vcardArray":["vcard",[["adr",["a","b"]]]]}`, `{"vcardArray":["vcard",[["adr",["b","a"]]]]}`, `.vcardArray[1][0][1][0] "a" "b"`},
		{`{"links":[{"rel":"related","href":"x"}]}`, `{"links":[{"rel":"related","href":"y"}]}`, `.links[0].href "x" "y"`},
		{`{"description":["a","b"]}`, `{"description":["b","a"]}`, `.description[0] "a" "b"`},
		{`{"e":[{"k":"a","v":1},{"k":"b","v":2}]}`, `{"e":[{"k":"b","v":4},{"k":"a","v":3}]}`, ".e[0].v 1 3"},
		{`{"a":[1,1]}`, `{"a":[1]}`, ".a[1] 1 "},
		{`{"a":[1]}`, `{"a":[1,{ "b": 2 }]}`, `.a  {"b":2}`},
		{`{}`, `{"a-b":1}`, `.["a-b"]  1`},
		{`{"a":1,"b":2}`, `{"a":2,"b":1}`, ".a 1 2"},
		{`{"a":"1"}`, `{"a":1}`, `.a "1" 1`},
	} {
		ours, theirs := own.Parse([]byte(c[0])), own.Parse([]byte(c[1]))
		got := ""
		if !ours.Equal(theirs) {
			path, ourValue, theirValue := FirstDifference(ours, theirs)
			got = strings.Join([]string{path, ourValue, theirValue}, " ")
		}
		if got != c[2] {
			t.Errorf("%s against %s: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

// differing returns the members that are not the same, as "path old new".
func differing(before, after string) []string {
	c := NewCanonicalizer()
	var got []string
	for _, m := range Members(c.Parse([]byte(before)), c.Parse([]byte(after))) {
		if !m.IsSame {
			got = append(got, m.Path+" "+Compact(m.Old)+" "+Compact(m.New))
		}
	}
	return got
}

func TestMembersAreAligned(t *testing.T) {
	for _, c := range []struct {
		before, after string
		want          []string
	}{
		{`{"ldhName":"A.COM.","port43":"WHOIS.a"}`, `{"port43":"whois.a","ldhName":"a.com"}`, nil},
		{`{"href":"https://r/domain/A.COM"}`, `{"href":"https://r/domain/a.com"}`, nil},
		{`{"eventDate":"2020-01-01T00:00:00.000+0000"}`, `{"eventDate":"2020-01-01t00:00:00z"}`, nil},
		{`{"events":[{"eventAction":"last update of RDAP database"}]}`, `{}`, nil},
		{`{"handle":"a"}`, `{"handle":"A"}`, []string{`.handle "a" "A"`}},
		{`{"a":1,"b":2}`, `{"b":3,"c":4}`, []string{".a 1 ", ".b 2 3", ".c  4"}},
		{`{"a":[]}`, `{"a":{}}`, []string{".a [] {}"}},
		{`{"a":[[1,2],[3]]}`, `{"a":[[1],[2,3]]}`, []string{".a[0][1] 2 ", ".a[1][0]  2"}},
		{`{"status":["a","b"]}`, `{"status":["c","a"]}`, []string{`.status[1] "b" `, `.status[0]  "c"`}},
		// Items are paired by identifier, then by likeness, then by kind. The path is that of the new side.
		{`[{"handle":"A","v":1},{"handle":"B","v":2}]`, `[{"handle":"B","v":1},{"handle":"A","v":2}]`, []string{".[1].v 1 2", ".[0].v 2 1"}},
		{`[{"k":"a","v":1},{"k":"b","v":2}]`, `[{"k":"b","v":4},{"k":"a","v":3}]`, []string{".[1].v 1 3", ".[0].v 2 4"}},
		{
			`[{"roles":["a"],"handle":"1"},{"roles":["b"],"handle":"2"}]`, `[{"roles":["b"],"handle":"3"},{"roles":["a"],"handle":"4"}]`,
			[]string{`.[1].handle "1" "4"`, `.[0].handle "2" "3"`},
		},
		{`[{"eventAction":"a","d":1}]`, `[{"eventAction":"b","d":1}]`, []string{`.[0] {"eventAction":"a","d":1} `, `.[0]  {"eventAction":"b","d":1}`}},
		{
			`{"vcardArray":["vcard",[["fn",{},"a"],["org",{},"b"]]]}`, `{"vcardArray":["vcard",[["org",{},"a"],["fn",{},"c"]]]}`,
			[]string{`.vcardArray[1][1][2] "a" "c"`, `.vcardArray[1][0][2] "b" "a"`},
		},
	} {
		if got := differing(c.before, c.after); !slices.Equal(got, c.want) {
			t.Errorf("%s against %s:\ngot  %q\nwant %q", c.before, c.after, got, c.want)
		}
	}
}

// sorted is the slow, obvious canonical form of JSON that has no special members.
func sorted(value any) string {
	var parts []string
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			parts = append(parts, sorted(item))
		}
	case map[string]any:
		for name, member := range value {
			parts = append(parts, name+":"+sorted(member))
		}
	default:
		parts = []string{fmt.Sprint(value)}
	}
	slices.Sort(parts)
	return fmt.Sprintf("%T%q", value, parts)
}

func anyJSON(depth int) *rapid.Generator[any] {
	scalar := rapid.SampledFrom([]any{1, "1"})
	if depth == 0 {
		return scalar
	}
	inner := anyJSON(depth - 1)
	return rapid.OneOf(scalar, rapid.SliceOfN(inner, 0, 3).AsAny(), rapid.MapOfN(rapid.SampledFrom([]string{"a", "handle"}), inner, 0, 2).AsAny())
}

func TestMembersDifferExactlyIfTheSortedValuesDo(t *testing.T) {
	fixture.Check(t, 3000, func(t *rapid.T) {
		a, b := anyJSON(2).Draw(t, "a"), anyJSON(2).Draw(t, "b")
		got := differing(string(fixture.Must(json.Marshal(a))), string(fixture.Must(json.Marshal(b))))
		if (got == nil) != (sorted(a) == sorted(b)) {
			t.Fatalf("differences: %q", got)
		}
	})
}

func TestWhoisTextIsComparedByKey(t *testing.T) {
	before := "% at 10:00\nDomain Name: A.COM\nName Server: NS1.A.COM\nName Server: ns2.a.com\nRegistrar:\n   One\n>>> Last update of WHOIS database: 1 <<<\n"
	after := "\x1b[32m% at 11:00\x1b[0m\rDomain Name:  a.com\rName Server: ns2.a.com\r\nName Server: ns1.a.com\r\nRegistrar:\r\n   Two\r\n>>> Last update of WHOIS database: 2 <<<\r\n"
	if got := differing(string(whoisAsJSON(before)), string(whoisAsJSON(after))); !slices.Equal(got, []string{`.Registrar "One" "Two"`}) {
		t.Errorf("got %q", got)
	}
}

// BenchmarkMembers compares two answers in which every item differs and the order is reversed. The
// baseline decodes both into any.
func BenchmarkMembers(b *testing.B) {
	for _, shape := range [][2]string{
		{"handles", `{"objectClassName":"entity","handle":"H%d","roles":["abuse"],"vcardArray":["vcard",[["fn",{},"text","%s"]]]}`},
		{"unnamed", `{"type":"remark","number":%d,"description":["the same line in every item","%s"]}`},
	} {
		for _, size := range []int{100_000, 1_000_000, 10_000_000} {
			var items [2][]string
			for i := range size / len(shape[1]) {
				items[0], items[1] = append(items[0], fmt.Sprintf(shape[1], i, "a")), append(items[1], fmt.Sprintf(shape[1], i, "b"))
			}
			slices.Reverse(items[1])
			answer := func(items []string) *model.Answer {
				return &model.Answer{JSON: []byte(`{"entities":[` + strings.Join(items, ",") + `]}`)}
			}
			before, after := answer(items[0]), answer(items[1])
			b.Run(fmt.Sprintf("%s/%d/compare", shape[0], size), func(b *testing.B) {
				b.SetBytes(int64(len(before.JSON) + len(after.JSON)))
				for b.Loop() {
					if p := compareAnswers(before, after); p.Differences() != len(items[0]) {
						b.Fatalf("%d differences in %d items", p.Differences(), len(items[0]))
					}
				}
			})
			b.Run(fmt.Sprintf("%s/%d/baseline", shape[0], size), func(b *testing.B) {
				b.SetBytes(int64(len(before.JSON) + len(after.JSON)))
				for b.Loop() {
					if err := errors.Join(json.Unmarshal(before.JSON, new(any)), json.Unmarshal(after.JSON, new(any))); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
