package resolver

import (
	"net/url"
	"testing"

	"whither/model"
)

func safeLink(target string) string {
	return "https://eur01.safelinks.protection.outlook.com/?url=" + url.QueryEscape(target) + "&data=05%7C02&reserved=0"
}

func wrappedSteps(query model.Query) (results []string) {
	for _, step := range query.Steps {
		if step.Kind == model.StepWrappedLink {
			results = append(results, step.Result)
		}
	}
	return results
}

func TestWrappedLinkIsReadAsItsTarget(t *testing.T) {
	const plain = "https://pay-now.example.com/a"
	for link, target := range map[string]string{
		safeLink(plain):                              plain,
		"<" + safeLink(plain) + ">":                  plain,
		"https://google.com/url?q=" + plain + "%20b": plain + "%20b",
		"hxxps://EUR01.safelinks.protection.outlook[.]com:443/ap/w-1/?a=1&amp;url=" + plain:       plain,
		"https://urldefense.proofpoint.com/v1/url?u=https://pay-now.example.com/a&k=x":            plain,
		"https://urldefense.proofpoint.com/v2/url?u=https-3A__pay-2Dnow.example.com_a&d=Dw":       plain,
		"https://urldefense.com/v3/__https://pay-now.example.com/a__;!!Ab!cd$":                    plain,
		"https://urldefense.us/v3/__https:/pay-now.example.com/a__;":                              plain,
		"https://urldefense.com/v3/__https://pay-now.example.com/a*b**Ac__;Iysr!!Ab!cd$":          plain + "#b++c",
		"https://linkprotect.cudasvc.com/url?a=https%3a%2f%2fpay-now.example.com%2fa&c=E,1,x":     plain,
		"https://secure-web.cisco.com/1aB-c/https%3A%2F%2Fpay-now.example.com%2Fa":                plain,
		"https://www.google.com/url?q=https://pay-now.example.com/a&sa=D":                         plain,
		"google.com/url?sa=t&q=other.example.org&url=https%3A%2F%2Fpay-now.example.com%2Fa":       plain,
		"https://l.facebook.com/l.php?u=https%3A%2F%2Fpay-now.example.com%2Fa%3F100%&h=AT":        plain + "?100%",
		"https://l.facebook.com/l.php?u=pay-now.example.com":                                      "pay-now.example.com",
		safeLink("https://pay-now.example.com/rdap/domain/example.org" /* must not be fetched */): "https://pay-now.example.com/rdap/domain/example.org",
	} {
		query := New(nil).Resolve(link, Options{}).Query
		if steps := wrappedSteps(query); query.Text != "pay-now.example.com" || query.HidesTarget || len(steps) != 1 || steps[0] != target {
			t.Errorf("%s gave %q by way of %q", link, query.Text, steps)
		}
	}
}

func TestLinkThatIsNotUnwrapped(t *testing.T) {
	const target = "?url=https%3A%2F%2Fexample.org&q=https://example.org&u=https://example.org"
	for _, c := range []struct {
		link, host string
		hides      bool
	}{
		{"https://safelinks.protection.outlook.com.example.net/" + target, "safelinks.protection.outlook.com.example.net", false},
		{"https://notgoogle.com/url" + target, "notgoogle.com", false},
		{"https://google.com@example.net/url" + target, "example.net", false},
		{`https://example.net\@google.com/url` + target, "example.net", false},
		{"https://example.net/google.com/url" + target, "example.net", false},
		{"https://google.com/search" + target, "google.com", false},
		{"https://urldefense.com/", "urldefense.com", false},
		{"bit.ly", "bit.ly", false},
		{"https://www.mimecast.com/products", "www.mimecast.com", false},
		{"https://google.com/url?q=javascript:alert(1)", "google.com", true},
		{"https://urldefense.com/v3/__https://example.co", "urldefense.com", true},
		{"https://urldefense.com/v3/__https://exa*ple.com/__;!!", "urldefense.com", true},
		{"https://bit.ly/3abc", "bit.ly", true},
		{"https://bit.ly/rdap/domain/example.org", "bit.ly", true},
		{safeLink("https://t.co/abc"), "t.co", true},
		{"https://protect-eu.mimecast.com/s/abc?domain=example.org", "protect-eu.mimecast.com", true},
		{"https://url.uk.m.mimecastprotect.com/s/abc", "url.uk.m.mimecastprotect.com", true},
	} {
		if query := New(nil).Resolve(c.link, Options{}).Query; query.Text != c.host || query.HidesTarget != c.hides {
			t.Errorf("%s gave %q, and HidesTarget is %t", c.link, query.Text, query.HidesTarget)
		}
	}
}

func TestFiveWrappersAreRemoved(t *testing.T) {
	const wrapper = "eur01.safelinks.protection.outlook.com"
	link := "https://example.com/"
	for depth := 1; depth <= 6; depth++ {
		link = safeLink(link)
		want := "example.com"
		if depth == 6 {
			want = wrapper
		}
		query := New(nil).Resolve(link, Options{}).Query
		if query.Text != want || len(wrappedSteps(query)) != min(depth, 5) || query.HidesTarget != (depth == 6) {
			t.Errorf("%d wrappers gave %+v", depth, query)
		}
	}
	if query := New(nil).Resolve(link, Options{KeepWrapper: true}).Query; query.Text != wrapper || wrappedSteps(query) != nil {
		t.Errorf("KeepWrapper gave %+v", query)
	}
}
