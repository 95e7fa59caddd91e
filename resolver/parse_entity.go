package resolver

import (
	"strings"

	"whither/internal/hostname"
	"whither/internal/tlds"
	"whither/model"
)

// looksLikeHandle distinguishes a handle such as "ZG39-ARIN" from a domain name.
func (r *parser) looksLikeHandle() bool {
	last := hostname.LastLabel(r.Text)
	if _, isALabel := cutPrefixFold(last, "xn--"); isALabel || !onlyOf(r.Text, letters+digits+"-_~.*") || r.Text[0] == '-' {
		return false
	}
	if last != r.Text {
		// Text with a dot is a handle only if it ends in an upper-case tag.
		tag := last[strings.LastIndexByte(last, '-')+1:]
		return tag != last && tag != "" && tag == strings.ToUpper(tag) && !allDigits(tag)
	}
	// With an explicit server, a handle needs no tag, and an unknown TLD is an unlikely query.
	return strings.ContainsAny(last, "-_~") || r.options.Server != "" && !strings.Contains(last, "*") && !tlds.Exists(strings.ToLower(last))
}

func (r *parser) readHandle() *model.Problem {
	r.Type = model.TypeEntity
	if problem := characterProblem(r.Text); problem != nil {
		return problem
	}
	// Reject dot segments. Escaping is not enough, because some servers decode a path before they resolve
	// them.
	for segment := range strings.SplitSeq(strings.ReplaceAll(r.Text, `\`, "/"), "/") {
		if onlyOf(segment, ".") {
			return &model.Problem{Kind: model.ProblemHandle, Value: r.Text}
		}
	}
	if at := strings.IndexAny(r.Text, "\t\r\n"); at >= 0 {
		return characterAt(r.Text, at)
	}
	r.Key = tagKey(r.Text)
	return nil
}

// tagKey takes what follows the last hyphen (RFC 8521 section 2).
func tagKey(handle string) model.Key {
	key := model.Key{Registry: model.ObjectTags}
	if at := strings.LastIndexByte(handle, '-'); at >= 0 {
		key.Name = strings.ToUpper(handle[at+1:])
	}
	return key
}
