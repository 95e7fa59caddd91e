package extract

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"whither/model"
	"whither/resolver"
	"whither/testdata/fixture"
)

func read(t *testing.T, text string) Result {
	t.Helper()
	e := New(Options{})
	if err := e.Read(strings.NewReader(text)); err != nil {
		t.Fatal(err)
	}
	return e.Result()
}

func texts(result Result) (all []string) {
	for _, found := range result.Indicators {
		all = append(all, found.Text)
	}
	return all
}

// finds checks that text has exactly these indicators, in this order.
func finds(t *testing.T, text, want string) Result {
	t.Helper()
	result := read(t, text)
	if got := strings.Join(texts(result), " "); got != want {
		t.Errorf("%.400s\n got: %s\nwant: %s", text, got, want)
	}
	return result
}

type sharedCase struct {
	About, Text string
	Finds, May  []string
}

func sharedCases() (cases []sharedCase) {
	for l := range bytes.Lines(fixture.Must(os.ReadFile("testdata/extract.jsonl"))) {
		var c sharedCase
		if err := json.Unmarshal(l, &c); err != nil {
			panic(err)
		}
		cases = append(cases, c)
	}
	return cases
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

func TestCasesInEveryEncoding(t *testing.T) {
	utf16 := func(text string) string {
		return fixture.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))
	}
	for _, c := range sharedCases() {
		crlf := strings.ReplaceAll(c.Text, "\n", "\r\n")
		for name, text := range map[string]string{
			"LF": c.Text, "CRLF": crlf, "CR": strings.ReplaceAll(c.Text, "\n", "\r"), "BOM": "\ufeff" + c.Text, "title": "Ticket 7\n\n" + c.Text,
			"UTF-16": utf16(crlf), "gzip": gzipped(c.Text), "UTF-16 in gzip": gzipped(utf16(crlf)), "no last LF": strings.TrimSpace(c.Text),
		} {
			got := slices.DeleteFunc(texts(read(t, text)), func(found string) bool { return slices.Contains(c.May, found) })
			if !slices.Equal(got, c.Finds) {
				t.Errorf("%s, %s: got %v, want %v", c.About, name, got, c.Finds)
			}
		}
	}
}

// Each case of lines.txt is some lines of text, and then "=>" with the indicators in them.
func TestFormats(t *testing.T) {
	var text string
	for l := range strings.Lines(string(fixture.Must(os.ReadFile("testdata/lines.txt")))) {
		if want, ends := strings.CutPrefix(l, "=>"); ends {
			finds(t, text, strings.TrimSpace(want))
			text = ""
		} else if l != "\n" {
			text += l
		}
	}
}

func TestCountsLinesAndWhatIsLeftOut(t *testing.T) {
	result := read(t, "from 10.0.0.1 to printer.local and 10.0.0.1\r\nsetup.py EXAMPLE.com 192.0.2.1\rhttp://example.com/ ::ffff:192.0.2.1 192.0.2.1 AS65000 fe80::1\n")
	want := []Indicator{{Text: "example.com", Count: 2, Line: 2}, {Text: "192.0.2.1", Count: 3, Line: 2}}
	if !slices.Equal(result.Indicators, want) {
		t.Errorf("found %+v", result.Indicators)
	}
	if !reflect.DeepEqual(result.Private, Sample{4, []string{"10.0.0.1", "printer.local", "AS65000"}}) || !slices.Equal(result.Ambiguous, []string{"setup.py"}) {
		t.Errorf("left out %v and %v", result.Private, result.Ambiguous)
	}
}

func TestWrappedLinks(t *testing.T) {
	link := "https://eur01.safelinks.protection.outlook.com/?url=https%3A%2F%2Fbit.ly%2Fa&data=" + strings.Repeat("x", model.MaxQueryBytes)
	want := Indicator{Text: "bit.ly", Count: 1, Line: 1, Wrapper: "eur01.safelinks.protection.outlook.com", HidesTarget: true}
	if got := read(t, link).Indicators; !slices.Equal(got, []Indicator{want}) {
		t.Errorf("found %+v", got)
	}
	e := New(Options{KeepWrapper: true})
	if e.AddText(1, link); !slices.Equal(texts(e.Result()), []string{want.Wrapper}) {
		t.Errorf("with KeepWrapper: %v", texts(e.Result()))
	}
}

func TestLongLineIsReadInPieces(t *testing.T) {
	const word = "192.0.2.123 "
	count := 3 * MaxLineBytes / len(word)
	result := finds(t, strings.Repeat(word, count)+"\nexample.com", "192.0.2.123 example.com")
	if first, second := result.Indicators[0], result.Indicators[1]; first.Count != count || second.Line != 2 || result.Problems != 0 {
		t.Errorf("found %+v", result)
	}
	for _, extra := range []int{-1, 0, 1, MaxLineBytes} {
		result = finds(t, strings.Repeat("x", MaxLineBytes+1+extra)+"tail.com example.com\r\n192.0.2.1", "example.com 192.0.2.1")
		if result.Problems != LongWord || result.Indicators[1].Line != 2 {
			t.Errorf("found %+v", result)
		}
	}
}

func TestLinesDoNotDependOnReads(t *testing.T) {
	var got []string
	for lines := (&lineReader{input: iotest.OneByteReader(strings.NewReader("a\r\nb\r\rc\n\nd"))}); lines.next(); {
		got = append(got, fmt.Sprint(lines.number, string(lines.text)))
	}
	if strings.Join(got, " ") != "1a 2b 3 4c 5 6d" {
		t.Errorf("lines: %q", got)
	}
}

func TestInputThatIsRefused(t *testing.T) {
	packed := gzipped(strings.Repeat("192.0.2.1 and other words\n", 20_000))
	for text, want := range map[string]string{
		packed[:len(packed)-20]:                 "gzip data is damaged",
		"\x1f\x8bnot gzip at all":               "gzip data is damaged",
		"PK\x03\x04a.com":                       "--column",
		"%PDF-1.7 a.com":                        "PDF",
		"BZh9\x01\x02\x03\x04\x05\x06\x10 a.ru": "not text",
	} {
		if err := New(Options{}).Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: %v", text, err)
		}
	}
	if _, err := io.ReadAll(fixture.Must(openText(strings.NewReader(packed), 200_000))); !errors.Is(err, errLargeUnpacked) {
		t.Errorf("over the limit: %v", err)
	}
	huge := "From: a@example.com\nSubject: x\n\n" + strings.Repeat("x", maxMessageBytes)
	if err := New(Options{}).Read(strings.NewReader(huge)); !errors.Is(err, errLargeMessage) {
		t.Errorf("a huge mail: %v", err)
	}
}

func TestDetector(t *testing.T) {
	const logLine = "Dec 22 03:14:07 gate sshd[41]: Invalid user from 203.0.113.9\n"
	for text, want := range map[string]Format{
		logLine: Log,
		"192.0.2.1\n192.0.2.2\n192.0.2.3\n" + strings.Repeat(logLine, 3):           Log,
		strings.Repeat("a.com\n", 40) + strings.Repeat(logLine, 10):                Log,
		"tcp 0 0 10.0.0.5:22 192.0.2.1:5000 ESTABLISHED":                           Log,
		"1766373247.1\tCab\t192.0.2.1\t443":                                        Log,
		`192.0.2.1 - - "GET / HTTP/1.1" 401`:                                       Log,
		"2 1234 eni-1 10.0.0.1 192.0.2.1 20641 22 6 ACCEPT":                        Log,
		"SRC=192.0.2.1 DST=192.0.2.2 LEN=40":                                       Log,
		"Logon Type:\t3\nAccount Name:\tbob\nSource Network Address:\t192.0.2.1\n": Log,
		"a.com\nStatus: ok\nOwner: Bob\nTeam: web\nb.com\n":                        0,
		`{"ip":"192.0.2.1"}`:                                                       JSON,
		"Return-Path: <a@example.com>\nFrom: a@example.com\n":                      Mail,
		"Received: from a.com\nReceived: from b.com\n":                             Mail,
		"a.com\n" + logLine:                                                        0,
		"a.com\nb.com\nc.com\n" + logLine + logLine + "{\"a\":1}\nd.com":           0,
		"From: a@example.com\nFrom: b@example.com\n":                               0,
		"Domain Name: a.com\nASN: 15169\nOrigin: AS1\n":                            0,
		"2001:db8::10:20:30 - 2001:db8::10:20:3f":                                  0,
		"https://a.com/?a=1&b=2&c=3\n":                                             0,
		"":                                                                         0,
	} {
		var d Detector
		for l := range strings.Lines(text) {
			d.Add(strings.TrimSuffix(l, "\n"))
		}
		if got := d.Format(); got != want {
			t.Errorf("%q has the format %d, not %d", text, got, want)
		}
	}
}

// Whatever the input, each indicator is a valid query, comes once, and cannot be a URL or a search.
func FuzzRead(f *testing.F) {
	for _, c := range sharedCases() {
		f.Add(c.Text)
	}
	for l := range strings.Lines(string(fixture.Must(os.ReadFile("testdata/lines.txt")))) {
		f.Add(l)
	}
	f.Add(forwardedMail)
	f.Fuzz(func(t *testing.T, text string) {
		var d Detector
		d.Add(text)
		e := New(Options{})
		_ = e.Read(strings.NewReader(text))
		seen := map[string]bool{}
		for _, found := range e.Result().Indicators {
			query := syntax.Resolve(found.Text, resolver.Options{}).Query
			isLookup := query.Type == model.TypeDomain || query.Type == model.TypeIP || query.Type == model.TypeAutnum
			if !isLookup || query.Text != strings.TrimPrefix(found.Text, "AS") || seen[found.Text] || found.Count < 1 {
				t.Errorf("%+v is read as %+v", found, query)
			}
			seen[found.Text] = true
		}
	})
}
