package savedlist

import (
	"bytes"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/record"
)

func heapSize() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestLaterRowsKeepOnlyTheirFactsInMemory(t *testing.T) {
	const rows, padding = 60, 200 << 10
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	b := Builder{inMemory: maxBytesInMemory}
	before := heapSize()
	for i := range rows {
		name, status := fmt.Sprintf("a%d.com", i), []string{"found", "not-found", "failed"}[i%3]
		saved := fixture.Must(record.ParseSaved(fmt.Appendf(nil, `{"route":{"input":%q,"query":%[1]q,"type":"domain","status":"matched"},"status":%q,
			"answers":[{"url":"https://rdap.example/domain/%[1]s","body":{"objectClassName":"domain","ldhName":%[1]q,"padding":%[3]q}}],
			"messages":["a message"],"facts":{"state":"active"}}`, name, status, strings.Repeat("x", padding))))
		if err := b.Add(saved, fixture.Now); err != nil {
			t.Fatal(err)
		}
	}
	if grown := heapSize() - before; grown > rows*padding/10 {
		t.Errorf("the heap grew by %d kB for %d kB of records", grown>>10, rows*padding>>10)
	}
	row := b.Rows[57]
	whole := fixture.Must(row.Load())
	if row.Outcome.Facts.Name != "a57.com" || whole.Result.Status != model.ResultFound || !bytes.Contains(whole.Result.Answers[0].JSON, []byte(`"a57.com"`)) {
		t.Errorf("the row of a57.com has the facts of %q, or another answer", row.Outcome.Facts.Name)
	}
	if notes := b.Rows[59].Outcome.Notes; len(notes) != 1 || notes[0].Text != "a message" {
		t.Errorf("a failed row has the notes %v", notes)
	}
	b.Close()
	if left := fixture.Must(os.ReadDir(folder)); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}
