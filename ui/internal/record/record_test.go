package record

import (
	"encoding/csv"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"
	"pgregory.net/rapid"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/demo"
	"whither/testdata/fixture"
	"whither/ui/internal/report"
)

func demoResolver() *resolver.Resolver {
	return resolver.New(fixture.Must(registries.Open(registries.Options{Demo: demo.Registries()})))
}

func TestAnyInputGivesAValidRecord(t *testing.T) {
	r := demoResolver()
	inputs := rapid.OneOf(rapid.String(), rapid.StringMatching(`[=+@ -]?(a\.|1|\.|:|/|AS|com|2001:db8|192\.0\.2|-SOUTH|"){1,6}`))
	fixture.Check(t, 3000, func(t *rapid.T) {
		route := r.Resolve(inputs.Draw(t, "input"), resolver.Options{})
		record := AppendRoute(nil, &route)
		fields := keys(gjson.ParseBytes(record))
		if !json.Valid(record) || !slices.Equal(fields, RouteHeader()) || gjson.GetBytes(record, "input").Str != route.Query.Input {
			t.Fatalf("bad record %s", record)
		}
		cells := throughCSV(nil, RouteCells(&route))
		if len(cells) != len(fields) || slices.ContainsFunc(cells, func(c string) bool { return strings.IndexAny(strings.TrimSpace(c), "=+-@") == 0 }) {
			t.Fatalf("bad cells %q", cells)
		}
		fixture.NoControls(t, string(record)+strings.Join(cells, ","))
	})
}

func throughCSV(own, ours []string) []string {
	var file strings.Builder
	table := NewTable(&file, ours)
	table.Add(own, ours)
	_ = table.Flush()
	return fixture.Must(csv.NewReader(strings.NewReader(file.String())).Read())
}

func keys(object gjson.Result) []string {
	var names []string
	object.ForEach(func(name, _ gjson.Result) bool { names = append(names, name.Str); return true })
	return names
}

func TestBodyIsPreservedWithControlsEscaped(t *testing.T) {
	body := []byte("{\n\t\"b\": 12345678901234567890, \"a\": \"<&>\", \"b\": \"" + fixture.Hostile + "\"}")
	line := fixture.Must(Line(Result(&model.Route{Problem: &model.Problem{}}, &model.Result{Answers: []model.Answer{{JSON: body}}})))
	fixture.NoControls(t, strings.TrimSuffix(string(line), "\n"))
	fixture.Contains(t, string(line), `"body":{"b":12345678901234567890,"a":"<&>","b":"x\u001b]0;owned\u0007\u009b31m\u007f\u202e\u009b\u202ey"}`)
}

func TestASavedErrorHasEveryFieldAndTheColumnsMatchThem(t *testing.T) {
	line := string(fixture.Must(Line(fixture.Must(ReadSaved(strings.NewReader(`{"errorCode":404}`))).Record())))
	fixture.Contains(t, line, `"status":"not-found"`)
	facts, route := keys(gjson.Get(line, "facts")), keys(gjson.Get(line, "route"))
	if strings.Contains(line, "null") || !slices.Equal(facts, AllColumns().Header()[2:]) || !slices.Equal(route, RouteHeader()) {
		t.Errorf("got %s", line)
	}
}

func TestFormulasAndDelimitersAreEscaped(t *testing.T) {
	values := []string{"+1.2025550100", "=1+1", " @x", "+cmd|x", "a\tb\nc\x1b", "-5", `"a",b`}
	ours := []string{"'+1.2025550100", "'=1+1", "' @x", "'+cmd|x", `a\u0009b\u000ac\u001b`, "'-5", `"a",b`}
	own := []string{"'+1.2025550100", "'=1+1", "' @x", "'+cmd|x", "a\tb\nc\\u001b", "-5", `"a",b`}
	if got := throughCSV(values, values); !slices.Equal(got, slices.Concat(own, ours)) {
		t.Errorf("CSV: got %q", got)
	}
	if got := string(AppendFields(nil, values)); got != "+1.2025550100\t"+strings.Join(ours[1:], "\t")+"\n" {
		t.Errorf("fields: got %q", got)
	}
}

func TestParentRecordSurvivesSaving(t *testing.T) {
	route := demoResolver().Resolve("shop.example.com", resolver.Options{})
	answer := model.Answer{JSON: []byte(`{"objectClassName":"domain","ldhName":"example.com"}`)}
	result := model.Result{Status: model.ResultFound, Answers: []model.Answer{answer}, Registered: "example.com", ParentRecord: true}
	result.Contacts = []model.Answer{{URL: "https://rdap.example/entity/A", JSON: []byte(`{"handle":"A"}`)}}
	first := string(fixture.Must(Line(Result(&route, &result))))
	fixture.Contains(t, first, `"code":"parent-record"`)
	fixture.Contains(t, first, `"contacts":[{"url":"https://rdap.example/entity/A","body":{"handle":"A"},"text":""}]`)
	if again := string(fixture.Must(Line(fixture.Must(ReadSaved(strings.NewReader(first))).Record()))); again != first {
		t.Errorf("saved %s read %s", first, again)
	}
}

func TestASavedRecordHasTheWarningsOfItsFetchAndNoOthers(t *testing.T) {
	route := demoResolver().Resolve("www.example.com", resolver.Options{})
	answer := model.Answer{URL: "https://rdap.example/domain/example.com", JSON: []byte(`{"ldhName":"example.com"}`)}
	result := model.Result{Status: model.ResultFound, Answers: []model.Answer{answer}, Registered: "example.com", Referral: &model.Failure{Kind: model.FailTimeout}}
	saved := fixture.Must(ReadSaved(strings.NewReader(string(fixture.Must(Line(Result(&route, &result)))))))
	if codes := gjson.GetBytes(fixture.Must(Line(saved.Record())), "facts.warnings.#.code").Raw; codes != `["registrar-missing"]` {
		t.Errorf("the warnings are %s", codes)
	}
}

// BenchmarkRoute compares AppendRoute with encoding/json.
func BenchmarkRoute(b *testing.B) {
	route := demoResolver().Resolve("www.example.com", resolver.Options{})
	b.Run("by-hand", func(b *testing.B) {
		var line []byte
		for b.Loop() {
			line = AppendRoute(line[:0], &route)
		}
	})
	b.Run("encoding-json", func(b *testing.B) {
		for b.Loop() {
			fixture.Must(Line(reflectedRoute{
				route.Query.Input, route.Query.Text, string(route.Query.Type), string(route.Status), string(route.Rule), entryText(&route),
				route.URL(), string(route.Origin.Source), report.Timestamp(route.Origin.Publication), report.Sentence(&route), suggestionText(&route),
				each(route.Beaten, func(e *model.Entry) string { return e.Text }), route.BaseURLs,
				each(route.Query.Steps, report.StepText), each(report.Notes(&route), noteText),
			}))
		}
	})
}

type reflectedRoute struct {
	Input, Query, Type, Status, Rule, Entry, URL, Source, Publication, Reason, Suggestion string
	AlsoMatched, BaseURLs, Steps, Notes                                                   []string
}

func (reflectedRoute) isRecord() {}
