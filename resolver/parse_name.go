package resolver

import (
	"strings"
	"sync"

	"golang.org/x/net/idna"

	"whither/internal/ascii"
	"whither/internal/hostname"
	"whither/model"
)

const (
	maxLabelBytes = 63
	maxNameBytes  = 253
)

// idnaProfile is IDNA2008, non-transitional. Host names have underscores and
// double hyphens, so ASCII is checked by checkLabels instead.
var idnaProfile = sync.OnceValue(func() *idna.Profile {
	return idna.New(idna.MapForLookup(), idna.Transitional(false), idna.BidiRule(),
		idna.StrictDomainName(false), idna.CheckHyphens(false))
})

func (r *parser) readName() *model.Problem {
	r.Type = model.TypeDomain
	if r.as == model.TypeNameserver {
		r.Type = model.TypeNameserver
	}
	if rest, ok := strings.CutPrefix(r.Text, "*."); ok && r.as != model.TypeSearch && strings.Contains(rest, ".") && !strings.Contains(rest, "*") {
		r.step(model.StepWildcard, rest) // as in a certificate
	}
	if r.as == model.TypeSearch || strings.Contains(r.Text, "*") {
		if r.as == model.TypeNameserver {
			return r.readSearch("nameservers", "name", r.Text)
		}
		return r.readSearch("domains", "name", r.Text)
	}
	if !strings.HasPrefix(r.Text, "..") {
		r.step(model.StepLeadingDot, strings.TrimPrefix(r.Text, "."))
	}
	if problem := r.toALabels(); problem != nil {
		return problem
	}
	r.Key = model.Key{Registry: model.DNS, Name: r.Text}
	if r.Type == model.TypeDomain {
		return r.readReverseZone()
	}
	return nil
}

// toALabels converts the text to lower-case A-labels, which bootstrap files and servers use.
func (r *parser) toALabels() *model.Problem {
	if at := strings.IndexFunc(r.Text, notInName); at >= 0 {
		return characterAt(r.Text, at)
	}
	if ascii.Is(r.Text) {
		r.step(model.StepLowerCase, strings.ToLower(r.Text))
	} else {
		encoded, err := idnaProfile().ToASCII(r.Text)
		if err != nil {
			return &model.Problem{Kind: model.ProblemIDNA, Value: r.Text}
		}
		r.step(model.StepPunycode, encoded)
	}
	if problem := checkLabels(r.Text); problem != nil {
		return problem
	}
	if strings.Contains(r.Text, "xn--") {
		if again, err := idnaProfile().ToASCII(r.Text); err != nil || again != r.Text {
			return &model.Problem{Kind: model.ProblemIDNA, Value: r.Text, Unfinished: true}
		}
	}
	return nil
}

// notInName reports whether c is an ASCII character that is invalid in a name. IDNA validates the
// others.
func notInName(c rune) bool { return c < 0x80 && !strings.ContainsRune(letters+digits+".-_", c) }

func checkLabels(name string) *model.Problem {
	if at := strings.IndexFunc(name, notInName); at >= 0 {
		return characterAt(name, at)
	}
	for label := range strings.SplitSeq(name, ".") {
		switch {
		case label == "":
			labels := strings.FieldsFunc(name, func(c rune) bool { return c == '.' })
			return &model.Problem{Kind: model.ProblemEmptyLabel, Value: name, Fix: strings.Join(labels, ".")}
		case len(label) > maxLabelBytes:
			return &model.Problem{Kind: model.ProblemLongLabel, Value: label}
		case label[0] == '-', label[len(label)-1] == '-':
			return &model.Problem{Kind: model.ProblemHyphen, Value: label, Unfinished: label[0] != '-' && strings.HasSuffix(name, label)}
		}
	}
	if len(name) > maxNameBytes {
		return &model.Problem{Kind: model.ProblemLongName, Value: name}
	}
	// IDNA mapping can turn a name into a number, including a hexadecimal one.
	if tld := hostname.LastLabel(name); onlyOf(tld, digits+"-_") || looksLikeIP(name) {
		return &model.Problem{Kind: model.ProblemNumericTLD, Value: tld, Unfinished: true}
	}
	if tld := hostname.LastLabel(name); tld[0] == '_' || tld[len(tld)-1] == '_' {
		return &model.Problem{Kind: model.ProblemCharacter, Value: "_", Unfinished: true}
	}
	return nil
}
