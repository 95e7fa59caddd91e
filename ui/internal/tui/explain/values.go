package explain

import (
	"cmp"
	"fmt"
	"net/http"
	"net/netip"
	"strconv"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/report/summary"
	"whither/ui/internal/tui/jsonview"
	"whither/ui/internal/vocabulary"
)

// maxListed limits how many items of a list are explained together.
const maxListed = 8

// explainValue adds what the value means to the help about its member.
func (p place) explainValue(help *Help, now time.Time) {
	value, set := p.node, p.member.Values
	if p.isProperty {
		value = value.Item(partValue)
	}
	if set != 0 && value.Len() == 1 && value.IsArray() && !value.Item(0).IsContainer() {
		value = value.Item(0)
	}
	switch {
	case p.isProperty && isEmpty(value) && !p.node.Item(partParameters).Member("label").Exists():
		help.Value = "It is empty."
	case p.isProperty && !value.IsContainer() || p.isValue, p.within >= vocabulary.JSContact:
		if model.IsWithheld(value.Scalar()) {
			help.Value = "This is a placeholder: the real value was withheld."
			return
		}
		help.Value = here(meanings(set, value))
	case (set.IsComplete() || set == vocabulary.Extensions) && !value.IsArray() && !value.IsObject():
		explainRegistered(help, set, value.Literal())
	case set == vocabulary.Extensions:
	case set == vocabulary.LinkRelations:
		help.Value = here(relations(value))
		if relation, ok := set.Find(value.Scalar()); ok {
			help.Value, help.Source = strings.TrimSpace(help.Value+" "+relation.More), cmp.Or(relation.Source, help.Source)
		}
	case set != 0:
		help.Value = here(meanings(set, value))
	case p.member.Name == "eventDate":
		if action, ok := vocabulary.EventActions.Find(value.Parent().Member("eventAction").Scalar()); ok {
			help.Text = report.Capitalize(action.Brief) + "."
		}
		help.Value = here(distance(value, now))
	case value.IsObject():
		help.Value = p.explainObject(now)
	case value.IsArray() && p.member.Holds == vocabulary.Redaction:
		help.Value = here(eachItem(value, ", ", redactedName))
	case value.IsArray() && p.member.Holds == vocabulary.CIDR:
		help.Value = here(eachItem(value, "; ", prefixSize))
	default:
		help.Value = p.explainScalar()
	}
}

func here(clause string) string {
	if clause == "" {
		return ""
	}
	return "Here: " + clause + "."
}

// explainRegistered replaces the help about a member with that about its value, which says more.
func explainRegistered(help *Help, set vocabulary.Set, written string) {
	value, ok := set.Find(written)
	switch {
	case ok:
		help.Text, help.Value = "", strings.TrimSpace(value.Brief+". "+value.More)
		help.EPP, help.Source = value.EPP, value.Source
	case set == vocabulary.Extensions:
		help.Text, help.Value = "", "an extension that this answer declares. whither has no description of it."
	default:
		help.Value = "This value is not a standard one, so only the server knows what it means."
	}
}

// meanings returns the meaning of a value or of each item of a list, or "".
func meanings(set vocabulary.Set, node jsonview.Node) string {
	return eachItem(node, "; ", func(item jsonview.Node) string {
		value, ok := set.Find(item.Literal())
		if !ok && set.IsComplete() && item.Scalar() != "" {
			return report.Quote(item.Scalar()) + " (not standard)"
		}
		return value.Brief
	})
}

// eachItem joins the descriptions of a list's items. Any other value counts as a list of one.
func eachItem(list jsonview.Node, separator string, describe func(jsonview.Node) string) string {
	if !list.IsArray() {
		return describe(list)
	}
	var all []string
	for item := range list.Children(maxListed) {
		if words := describe(item); words != "" {
			all = append(all, words)
		}
	}
	if len(all) > 0 && list.Len() > maxListed {
		all = append(all, fmt.Sprintf("and %d more", list.Len()-maxListed))
	}
	return strings.Join(all, separator)
}

// relations explains a link's rel, which may have several words.
func relations(rel jsonview.Node) string {
	var all []string
	for word := range strings.FieldsSeq(rel.Scalar()) {
		if value, ok := vocabulary.LinkRelations.Find(word); ok {
			all = append(all, value.Brief)
		}
	}
	return strings.Join(all, "; ")
}

// explainObject sums up an object, so that it need not be unfolded.
func (p place) explainObject(now time.Time) string {
	object := p.node
	if object == p.root {
		return ""
	}
	switch p.member.Holds {
	case vocabulary.Entity:
		return here(meanings(vocabulary.Roles, object.Member("roles")))
	case vocabulary.Link:
		return here(relations(object.Member("rel")))
	case vocabulary.Notice:
		kind, _ := vocabulary.NoticeTypes.Find(object.Member("type").Scalar())
		return here(kind.Brief)
	case vocabulary.Event:
		what, when := meanings(vocabulary.EventActions, object.Member("eventAction")), distance(object.Member("eventDate"), now)
		return here(what + report.InParens(when))
	case vocabulary.SecureDNS:
		return map[string]string{"true": "It is on.", "false": "It is off."}[object.Member("delegationSigned").Literal()]
	case vocabulary.Network, vocabulary.ReverseDelegation:
		return here(blockSize(object))
	case vocabulary.CIDR:
		return here(prefixSize(object))
	case vocabulary.Redaction:
		return explainRedaction(object)
	default:
		return ""
	}
}

// explainScalar explains sizes and codes.
func (p place) explainScalar() string {
	object, written := p.node.Parent(), p.node.Scalar()
	if p.node.IsArray() && p.node.Len() == 0 {
		return "The list is empty."
	}
	switch p.member.Name {
	case "startAddress", "endAddress":
		if size := blockSize(object); size != "" {
			return "The range has " + size + "."
		}
	case "startAutnum", "endAutnum":
		first, firstErr := strconv.ParseUint(object.Member("startAutnum").Scalar(), 10, 32)
		last, lastErr := strconv.ParseUint(object.Member("endAutnum").Scalar(), 10, 32)
		if firstErr == nil && lastErr == nil && first <= last {
			return "The range has " + report.Count(int(last-first+1), "number", "numbers") + "."
		}
	case "v4prefix", "v6prefix", "length":
		return here(prefixSize(object))
	case "href":
		return here(relations(object.Member("rel")))
	case "ldhName":
		if name := report.Unicode(strings.ToLower(written)); name != "" {
			return "It reads " + name + "."
		}
	case "errorCode":
		code, _ := strconv.Atoi(written)
		return here(http.StatusText(code))
	case "maxSigLife":
		if seconds, err := strconv.ParseUint(written, 10, 31); err == nil && seconds > 0 {
			return here("about " + report.Duration(time.Duration(seconds)*time.Second))
		}
	case "handle":
		if model.IsWithheld(written) {
			return "This one is a placeholder."
		}
	}
	return ""
}

func distance(date jsonview.Node, now time.Time) string {
	when, ok := model.ParseDate(date.Scalar())
	if !ok || when.Year() <= 1970 { // servers send such dates when they have none
		return ""
	}
	return report.Relative(when, now)
}

// blockSize returns "256 addresses", or "" if the object has no valid range.
func blockSize(object jsonview.Node) string {
	first, _ := netip.ParseAddr(object.Member("startAddress").Scalar())
	last, _ := netip.ParseAddr(object.Member("endAddress").Scalar())
	return summary.AddressCount(first, last)
}

func prefixSize(cidr jsonview.Node) string {
	address := cmp.Or(cidr.Member("v4prefix").Scalar(), cidr.Member("v6prefix").Scalar())
	prefix, err := netip.ParsePrefix(address + "/" + cidr.Member("length").Scalar())
	if err != nil {
		return ""
	}
	return prefix.String() + ", " + summary.AddressCount(prefix.Masked().Addr(), model.LastAddr(prefix.Masked()))
}

// label returns the name or the reason of a redaction.
func label(object jsonview.Node) string {
	return cmp.Or(object.Member("type").Scalar(), object.Member("description").Scalar(), object.Scalar())
}

func redactedName(redaction jsonview.Node) string { return label(redaction.Member("name")) }

func explainRedaction(redaction jsonview.Node) string {
	name := redactedName(redaction)
	if name == "" {
		return ""
	}
	method, _ := vocabulary.RedactionMethods.Find(cmp.Or(redaction.Member("method").Scalar(), "removal"))
	words := here(name + report.InParens(method.Brief))
	if reason := label(redaction.Member("reason")); reason != "" {
		words += " Reason: " + strings.TrimSuffix(reason, ".") + "."
	}
	return words
}
