package whois

import "testing"

func TestServerErrorIsNotReadAsNotFound(t *testing.T) {
	for text, want := range map[string]Verdict{
		"Error: database not found":              Unrecognised,
		"Sorry, the WHOIS server was not found.": Unrecognised,
		"ERROR 7: registry does not exist":       Unrecognised,
		"Error: not found in the database":       NotFound,
		"Error: domain not found":                NotFound,
	} {
		if got := Read([]byte(text+"\r\n"), "whois://whois.example/a.example").Verdict; got != want {
			t.Errorf("%q gave the verdict %d, not %d", text, got, want)
		}
	}
}
