package hostname

import "testing"

func TestLastLabel(t *testing.T) {
	for name, want := range map[string]string{"a.b.example": "example", "example": "example", "example.": "", "": ""} {
		if got := LastLabel(name); got != want {
			t.Errorf("LastLabel(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestFromURL(t *testing.T) {
	for address, want := range map[string]string{
		"https://user:secret@rdap.example/ip/192.0.2.1": "rdap.example",
		"whois://[2001:db8::1]:4343/":                   "[2001:db8::1]:4343",
		"/help":                                         "",
		"https://bad host/":                             "https://bad host/",
	} {
		if got := FromURL(address); got != want {
			t.Errorf("FromURL(%q) = %q, want %q", address, got, want)
		}
	}
}
