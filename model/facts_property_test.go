package model_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/testdata/fixture"
)

// shuffled writes a value again with the members of each object in another order.
func shuffled(value gjson.Result, random *rand.Rand) string {
	if value.Type != gjson.JSON {
		return value.Raw
	}
	var parts []string
	value.ForEach(func(name, member gjson.Result) bool {
		part := shuffled(member, random)
		if value.IsObject() {
			part = name.Raw + ":" + part
		}
		parts = append(parts, part)
		return true
	})
	if value.IsArray() {
		return "[" + strings.Join(parts, ",") + "]"
	}
	random.Shuffle(len(parts), reflect.Swapper(parts))
	return "{" + strings.Join(parts, ",") + "}"
}

func recordedAnswers(tb testing.TB) []string {
	var bodies []string
	for _, path := range fixture.Must(filepath.Glob(fixture.Corpus(tb, "*responses", "*.json"))) {
		bodies = append(bodies, string(fixture.Must(os.ReadFile(path))))
	}
	return bodies
}

func TestFactsDoNotDependOnMemberOrder(t *testing.T) {
	check := func(t *testing.T, bodies []string) {
		random := rand.New(rand.NewPCG(9083, 0))
		for _, body := range bodies {
			for range 10 {
				if other := shuffled(gjson.Parse(body), random); !reflect.DeepEqual(factsOf(other), factsOf(body)) {
					t.Fatalf("%+v\nbecame %+v\nfor %s", factsOf(body), factsOf(other), other)
				}
			}
		}
	}
	bodies := []string{`{"name":"n","ldhName":"x","startAutnum":2,"vcardArray":[],"nicbr_autnum":7,"lacnic_originAutnum":["AS5"]}`}
	for _, c := range fixture.AnswerCases(t) {
		bodies = append(bodies, string(c.Answer))
	}
	check(t, bodies)
	t.Run("recorded", func(t *testing.T) { check(t, recordedAnswers(t)) })
}

func FuzzFacts(f *testing.F) {
	for _, c := range fixture.AnswerCases(f) {
		f.Add(string(c.Answer), string(c.Registrar))
	}
	f.Fuzz(func(t *testing.T, registry, registrar string) {
		if model.CheckJSON([]byte(registry)) != nil {
			return
		}
		bodies := []string{registry}
		if model.CheckJSON([]byte(registrar)) == nil {
			bodies = append(bodies, registrar)
		}
		got := factsOf(bodies...)
		isBadEmail := got.AbuseEmail != "" && (strings.Count(got.AbuseEmail, "@") != 1 || strings.ContainsAny(got.AbuseEmail, " ,;\n"))
		lacksSource := (got.Holder == "") != (got.Sources.Holder == "") || (got.AbuseEmail == "") != (got.Sources.AbuseEmail == "") ||
			got.Expires.IsZero() != (got.Sources.Expires == "")
		if isBadEmail || lacksSource || got.Expires.Year() > 9999 {
			t.Fatalf("got %+v", got)
		}
	})
}

func benchmarkAgainstUnmarshal(b *testing.B, bodies ...string) {
	var results []*model.Result
	size := 0
	for _, body := range bodies {
		results = append(results, resultOf(body))
		size += len(body)
	}
	for name, read := range map[string]func(*model.Result){
		"facts": func(result *model.Result) { model.Read(nil, result) },
		"unmarshal": func(result *model.Result) {
			var value any
			_ = json.Unmarshal(result.Answers[0].JSON, &value)
		},
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(size))
			for b.Loop() {
				for _, result := range results {
					read(result)
				}
			}
		})
	}
}

func BenchmarkFacts(b *testing.B) {
	for _, size := range []int{100_000, 10_000_000} {
		b.Run(fmt.Sprint("contacts-", size), func(b *testing.B) {
			one := entity("registrant", "REDACTED", "fn=Redacted", "email=a@x.example") + "," + entity("abuse", "A", "tel=+1") + ","
			benchmarkAgainstUnmarshal(b, network("", strings.Repeat(one, size/len(one))+"{}"))
		})
	}
	b.Run("recorded", func(b *testing.B) { benchmarkAgainstUnmarshal(b, recordedAnswers(b)...) })
}
