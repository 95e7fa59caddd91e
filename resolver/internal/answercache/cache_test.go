package answercache

import (
	"os"
	"path/filepath"
	"testing"
	"testing/synctest"
	"time"

	"whither/testdata/fixture"
)

func TestFormat1StillOpens(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		time.Sleep(time.Until(fixture.Now.Add(time.Minute)))
		cache := &Cache{dir: filepath.Join("testdata", "format-1"), maxAge: time.Hour}
		got, ok := cache.Read("https://rdap.example/domain/example.com")
		if !ok || got.Status != 200 || !got.Public || got.Headers[0].Value != "application/rdap+json" {
			t.Fatalf("got %+v", got)
		}
		fixture.Contains(t, string(got.Body), "\"domain\",\n\"ldhName\"")
	})
}

func TestCorruptFileIsNotUsed(t *testing.T) {
	cache := &Cache{dir: t.TempDir(), maxAge: time.Hour}
	cache.Write(Reply{URL: "u", Time: time.Now(), Body: []byte("whole")})
	data := fixture.Must(os.ReadFile(cache.path("u")))
	fixture.Write(t, cache.dir, filepath.Base(cache.path("u")), string(data[:len(data)-1]))
	if _, ok := cache.Read("u"); ok {
		t.Error("half a body was used")
	}
}

func TestPruningRespectsWritersMaxAge(t *testing.T) {
	dir, then := t.TempDir(), time.Now().Add(-2*time.Hour)
	for url, wanted := range map[string]time.Duration{"hour": time.Hour, "day": 24 * time.Hour} {
		writer := &Cache{dir: dir, maxAge: wanted}
		writer.Write(Reply{URL: url, Time: then})
		if err := os.Chtimes(writer.path(url), then, then); err != nil {
			t.Fatal(err)
		}
	}
	cache := Open(dir, time.Minute)
	cache.Close()
	left := fixture.Must(filepath.Glob(filepath.Join(dir, "*")))
	if len(left) != 1 || left[0] != cache.path("day") {
		t.Errorf("left %v", left)
	}
}

func TestEntryDatedInTheFutureIsNotUsed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cache := &Cache{dir: t.TempDir(), maxAge: time.Hour}
		cache.Write(Reply{URL: "u", Time: time.Now().Add(time.Minute)})
		if _, ok := cache.Read("u"); ok {
			t.Error("the entry was used before its own date")
		}
		time.Sleep(time.Minute)
		if _, ok := cache.Read("u"); !ok {
			t.Error("the entry was not used at its own date")
		}
	})
}

func TestPruningKeepsNewerFormatsAndRemovesCorruptFiles(t *testing.T) {
	dir, then := t.TempDir(), time.Now().Add(-2*time.Hour)
	for name, content := range map[string]string{"newer.answer": `{"format":2}` + "\n", "corrupt.answer": "{"} {
		fixture.Write(t, dir, name, content)
		if err := os.Chtimes(filepath.Join(dir, name), then, then); err != nil {
			t.Fatal(err)
		}
	}
	Open(dir, time.Minute).Close()
	if left := fixture.Must(os.ReadDir(dir)); len(left) != 1 || left[0].Name() != "newer.answer" {
		t.Errorf("left %v, want only newer.answer", left)
	}
}
