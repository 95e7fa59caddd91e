package redact

import "testing"

func TestPasswordsAreHidden(t *testing.T) {
	for text, want := range map[string]string{
		"http://me:pw@a.test/x":    "http://me:xxxxx@a.test/x",
		"me:pw@a.test:53":          "me:xxxxx@a.test:53",
		"https://me:p/#@ w@a.test": "https://me:xxxxx@a.test",
		"ftp://me@b.test:pw@a":     "ftp://me@b.test:xxxxx@a",
	} {
		if got := URL(text); got != want {
			t.Errorf("%s became %s, want %s", text, got, want)
		}
	}
	for _, text := range []string{"", "me@a.test", "http://a.test:80/entity/me@b", "http://[::1]/me@b", "http://a.test/x:y@z", `C:\me@b`, "mailto:me@a.test", "2001:db8::1@ripe"} {
		if got := URL(text); got != text {
			t.Errorf("%s has no password, but became %s", text, got)
		}
	}
	if got, want := Message(`--dns: "me:pw@a" is not me@b`), `--dns: "me:xxxxx@a" is not me@b`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
