// Package relation says in plain words why a step to a parent or to children found nothing.
package relation

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/ui/internal/report"
)

// Announce explains a step that would otherwise be a surprise. It returns "" for any other.
func Announce(r *report.Relation) string {
	if r == nil || !r.Shorter.IsValid() {
		return ""
	}
	return "No parent link: asking which network covers the shorter prefix " + r.Shorter.String() + "."
}

// Check returns the name of the object that a step reached, or else why it reached none. Both are empty
// for search results, and for a failure that is not about the step, such as a timeout.
func Check(r *report.Relation, result *model.Result) (reached, problem string) {
	var body []byte
	if len(result.Answers) > 0 {
		body = result.Answers[0].JSON
	}
	results, isSearch := ResultArrays(body)
	switch failure := result.Failure; {
	case isSearch && len(results) == 0 && (result.Status != model.ResultFailed || failure.Kind == model.FailNotRDAP):
		return "", none(r, body)
	case result.Status == model.ResultNotFound && !r.HasManyResults():
		return "", none(r, body)
	case result.Status == model.ResultNotFound && strings.Contains(gjson.GetBytes(body, "rdapConformance").Raw, "rirSearch1"):
		return "", none(r, body)
	case result.Status == model.ResultNotFound && r.IsLinked:
		return "", "The server lists no " + r.Name() + " (404 Not Found)."
	case result.Status == model.ResultNotFound:
		return "", unsupported(r, http.StatusNotFound)
	case failure != nil && failure.Kind == model.FailStatus && isRefusal(failure.Status):
		return "", unsupported(r, failure.Status)
	case failure != nil && (failure.Kind == model.FailNotRDAP || failure.Kind == model.FailNotJSON || failure.Kind == model.FailNotObject):
		return "", unrelated(r)
	case result.Status != model.ResultFound:
		return "", ""
	case isSearch:
		if first := outline(results[0].Items.Get("0")); !mayOverlap(r.Of, &first) {
			return "", unrelated(r)
		}
		return "", ""
	}
	found := outline(gjson.ParseBytes(body))
	switch {
	case r.HasManyResults() || !mayContain(&found, r.Of):
		return "", unrelated(r)
	case report.ObjectName(&found) == report.ObjectName(r.Of) && found.Handle == r.Of.Handle:
		return "", report.ObjectName(r.Of) + " is the " + strings.Replace(r.Noun(), "parent", "top", 1) + ": the server has nothing above it."
	}
	return report.ObjectName(&found), ""
}

// ResultArray is a member such as ipSearchResults.
type ResultArray struct {
	quotedName string
	Items      gjson.Result
}

// Read reads one of the items, which must be an object. If it states no class, the array's name gives it.
func (a ResultArray) Read(item gjson.Result) model.Object {
	if results := model.ReadObject([]byte("{" + a.quotedName + ":[" + item.Raw + "]}")).Results; len(results) > 0 {
		return results[0]
	}
	return model.Object{}
}

// ResultArrays returns the arrays of search results in an answer that are not empty. It also reports
// whether the answer has such an array at all.
func ResultArrays(answer []byte) (arrays []ResultArray, isSearch bool) {
	gjson.ParseBytes(answer).ForEach(func(name, value gjson.Result) bool {
		if strings.HasSuffix(strings.ToLower(name.Str), "searchresults") && value.IsArray() {
			isSearch = true
			if value.Get("0").Exists() {
				arrays = append(arrays, ResultArray{name.Raw, value})
			}
		}
		return true
	})
	return arrays, isSearch
}

// outline reads only the members that identify an object.
func outline(object gjson.Result) model.Object {
	return model.ReadObject([]byte(object.Get("{objectClassName,handle,ldhName,startAddress,endAddress,startAutnum,endAutnum}").Raw))
}

func isRefusal(status int) bool {
	return status == http.StatusBadRequest || status == http.StatusNotImplemented ||
		status == http.StatusMethodNotAllowed || status == http.StatusUnprocessableEntity
}

func none(r *report.Relation, body []byte) string {
	answer := model.ReadObject(body)
	if _, isTruncated := answer.Mentions("truncated"); isTruncated {
		return "The server withholds the " + r.Name() + "."
	}
	if r.HasManyResults() {
		return report.ObjectName(r.Of) + " has no " + strings.Replace(r.Noun(), "bottom", "children", 1) + " at this server."
	}
	return "This server has no " + r.Name() + "."
}

func unsupported(r *report.Relation, status int) string {
	if !r.IsLinked && r.HasManyResults() {
		return fmt.Sprintf("This server cannot list %s: it seems to lack RFC 9910 (HTTP %d).", r.Noun(), status)
	}
	return fmt.Sprintf("This server cannot look up the %s (%s).", r.Noun(), report.Status(status))
}

func unrelated(r *report.Relation) string {
	return "This server cannot look up the " + r.Noun() + ": it sent an unrelated answer."
}

// mayContain is false only if outer is clearly not above inner.
func mayContain(outer, inner *model.Object) bool {
	switch {
	case outer.Class != inner.Class:
		return false
	case outer.Start.IsValid() && outer.End.IsValid() && inner.Start.IsValid() && inner.End.IsValid():
		return !inner.Start.Less(outer.Start) && !outer.End.Less(inner.End)
	case outer.ASRange != nil && inner.ASRange != nil:
		return outer.ASRange.First <= inner.ASRange.First && inner.ASRange.Last <= outer.ASRange.Last
	}
	// The names of classless zones (RFC 2317) do not nest, so they are not compared.
	return outer.Class != model.ClassDomain || report.IsReverseZone(outer) == report.IsReverseZone(inner)
}

// mayOverlap accepts either order, because a bottom object can be larger than the query.
func mayOverlap(origin, result *model.Object) bool {
	return result.Class == model.ClassUnknown || mayContain(origin, result) || mayContain(result, origin)
}
