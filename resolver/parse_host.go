package resolver

import (
	"net/url"
	"strconv"
	"strings"

	"whither/model"
)

// extractHost reduces a web URL, a mail address or host:port to the host.
func (r *parser) extractHost() *model.Problem {
	before := r.Text
	if rest, ok := cutScheme(r.Text); ok {
		if strings.ContainsAny(rest, " \t\r\n") {
			return nil // several words
		}
		authority := rest[:indexOrEnd(rest, `/?#\`)]
		authority = authority[strings.LastIndexByte(authority, '@')+1:]
		if authority == "" {
			return &model.Problem{Kind: model.ProblemURL, Value: r.Text, Unfinished: true}
		}
		if decoded, err := url.PathUnescape(authority); err == nil && !strings.HasPrefix(authority, "[") {
			authority = decoded
		}
		r.step(model.StepURLHost, authority)
	} else if problem := r.dropPathAndUser(); problem != nil {
		return problem
	}
	if problem := r.dropPort(); problem != nil {
		return problem
	}
	if r.Text == before {
		return nil
	}
	r.isHost = true
	return r.normalize()
}

func cutScheme(text string) (string, bool) {
	scheme, rest, ok := strings.Cut(text, "://")
	return rest, ok && onlyOf(scheme, letters+digits+"+-.:")
}

func indexOrEnd(text, chars string) int {
	if at := strings.IndexAny(text, chars); at >= 0 {
		return at
	}
	return len(text)
}

func (r *parser) dropPathAndUser() *model.Problem {
	text := r.Text
	if strings.ContainsAny(text, " \t\r\n") {
		return nil
	}
	if end := indexOrEnd(text, `/?#\`); end < len(text) && !isPrefixNotation(text[:end], text[end:]) {
		kind := model.StepURLHost
		if text[end] == '#' && allDigits(text[end+1:]) {
			kind = model.StepPort // as BIND logs it
		}
		if strings.ContainsAny(text[:end], ".:") {
			r.step(kind, text[:end])
		}
	}
	at := strings.LastIndexByte(r.Text, '@')
	if at < 0 || strings.ContainsAny(r.Text[:at], separators) {
		return nil
	}
	if at+1 == len(r.Text) {
		return &model.Problem{Kind: model.ProblemEmpty, Unfinished: true}
	}
	r.step(model.StepMailDomain, r.Text[at+1:])
	return nil
}

// isPrefixNotation distinguishes a prefix length after an address, valid or not, from a URL path.
func isPrefixNotation(head, tail string) bool {
	return len(tail) > 1 && tail[0] == '/' && onlyOf(tail[1:2], digits+"-+") && looksLikeIP(strings.Trim(head, "[]"))
}

func (r *parser) dropPort() *model.Problem {
	text := r.Text
	if inner, rest, ok := strings.Cut(text, "]"); ok && strings.HasPrefix(inner, "[") {
		inner, _ = cutPrefixFold(inner[1:], "IPv6:") // as SMTP writes it
		if port, ok := strings.CutPrefix(rest, ":"); ok {
			return r.takeHost(inner, port)
		}
		if rest == "" || rest[0] == '/' {
			r.step(model.StepUnwrap, inner+rest)
		}
		return nil
	}
	if rest, ok := cutPrefixFold(text, "IPv6:"); ok {
		r.step(model.StepFieldName, rest)
		return nil
	}
	host, port, ok := strings.Cut(text, ":")
	if !ok || strings.Contains(port, ":") || onlyOf(host, hexDigits) || strings.ContainsAny(text, separators) {
		return nil
	}
	return r.takeHost(host, port)
}

func (r *parser) takeHost(host, port string) *model.Problem {
	// netstat writes a service's name, or a star, in place of its number.
	isService := port == "*" || onlyOf(port, letters+"-") && strings.Contains(host, ".")
	if _, err := strconv.ParseUint(port, 10, 16); err != nil && port != "" && !isService {
		problem := &model.Problem{Kind: model.ProblemPort, Value: port, Unfinished: onlyOf(port, "/")}
		if strings.ContainsAny(host, ".:") {
			problem.Fix = host
		}
		return problem
	}
	r.step(model.StepPort, host)
	return nil
}
