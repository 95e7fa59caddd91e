package querylist

import (
	"errors"
	"strings"
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/extract"
)

const (
	sshdLine = "Dec 21 10:00:01 mx sshd[123]: Failed password for root from 203.0.113.9 port 4242 ssh2\n"
	rawMail  = "Received: from a.example.net; Tue, 22 Dec\nX-Spam: a; b; c\nFrom: a@example.net\nContent-Transfer-Encoding: quoted-printable\n\nhttps://example.co=\nm/\n"
)

func TestPastedTextThatIsNoListIsSearched(t *testing.T) {
	for pasted, want := range map[string]string{
		sshdLine:                                  "203.0.113.9",
		strings.ReplaceAll(rawMail, "\n", "\r"):   "a.example.net ¦ example.net ¦ example.com",
		strings.ReplaceAll(rawMail, "\n", "\r\r"): "a.example.net ¦ example.net ¦ example.com",
		"Failed password from 8.8.8.8 port 22":    "8.8.8.8",
		"Report 7\nWe saw 404 errors from a.com, and then from b[.]org too.": "a.com ¦ b.org",
		`{"src":"192.0.2.1","bytes":1448}`:                                   "192.0.2.1",
	} {
		if wantItems(t, pasted, want); !split(pasted).IsExtracted {
			t.Errorf("%q was read as a list", pasted)
		}
	}
}

func TestSentenceInAPastedListIsOneInvalidRow(t *testing.T) {
	const sentence = "We saw 404 errors from b.com, and then from c.org too"
	wantItems(t, "a.com\n"+sentence+"\nZG39-ARIN\n15169", "a.com ¦ "+sentence+" ¦ ZG39-ARIN ¦ 15169")
	wantItems(t, "a.com # seen at 03:14:07 by the proxy\n15169 # as in the ticket of a.com", "a.com ¦ 15169")
}

func TestFileThatIsNoListGivesNoQuery(t *testing.T) {
	for file, want := range map[string]extract.Format{
		sshdLine:                    extract.Log,
		strings.TrimSpace(sshdLine): extract.Log,
		"a.com\nb.com\n" + strings.Repeat(sshdLine, 5): extract.Log,
		rawMail: extract.Mail,
		"From: a@example.com\nTo: b@example.org\n\n15169\n": extract.Mail,
		strings.Repeat(`{"a":"a.com","b":2}`+"\n", 3):       extract.JSON,
	} {
		batch, err := ReadAll(strings.NewReader(file), "")
		if notList, ok := errors.AsType[*NotListError](err); !ok || notList.Format != want || len(batch.Items) > 0 {
			t.Errorf("%q gave %v and %v", file, batch.Items, err)
		}
	}
	if batch, err := ReadAll(strings.NewReader("a.com\n"+sshdLine+"b.com\n"), ""); err != nil || len(batch.Items) != 3 {
		t.Errorf("a list with a bad line gave %v and %v", batch.Items, err)
	}
	_, err := ReadAll(strings.NewReader("time,ip\n"+strings.Repeat("Dec 21 10:00:01,192.0.2.1\n", 3)), "")
	fixture.Contains(t, err.Error(), "--column", "--extract")
}

func TestExtractFromAColumn(t *testing.T) {
	table := strings.NewReader("mine;message\na.com;from 192.0.2.1 and 10.0.0.1\nb.com;192.0.2.1\n")
	batch := fixture.Must(Extract(table, "message", extract.Options{}))
	if len(batch.Items) != 1 || *batch.Items[0].Found != (extract.Indicator{Text: "192.0.2.1", Count: 2, Line: 2}) {
		t.Errorf("items: %+v", batch.Items)
	}
	fixture.Contains(t, batch.Notes[0], "left out 1 private", "10.0.0.1")
}
