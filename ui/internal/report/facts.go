package report

import (
	"cmp"
	"slices"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

// ObjectName returns the name, range or handle that identifies an object.
func ObjectName(o *model.Object) string {
	switch o.Class {
	case model.ClassDomain, model.ClassNameserver:
		if unicodeName := Unicode(o.Name); unicodeName != "" {
			return o.Name + " (" + unicodeName + ")"
		}
		return cmp.Or(o.Name, o.UnicodeName, o.Handle)
	case model.ClassNetwork:
		if prefixes := model.RangePrefixes(o.Start, o.End); len(prefixes) == 1 {
			return prefixes[0].String()
		}
		return cmp.Or(AddressRange(o), o.Handle)
	case model.ClassAutnum:
		if r := o.ASRange; r != nil && r.First != r.Last {
			return ASName(r.First) + " - " + ASName(r.Last)
		} else if r != nil {
			return ASName(r.First)
		}
	case model.ClassError:
		return Status(o.ErrorCode)
	default:
	}
	return o.Handle
}

// AddressRange returns a network as "first - last", or "" if either address is missing.
func AddressRange(o *model.Object) string {
	if !o.Start.IsValid() || !o.End.IsValid() {
		return ""
	}
	return o.Start.String() + " - " + o.End.String()
}

// FactSource describes where a fact is from. It returns "" for the usual source.
func FactSource(source model.FactSource) string {
	return map[model.FactSource]string{
		model.FromRegistrar: "from the registrar", model.FromDescription: "from the description",
		model.FromRemark: "from a remark", model.FromHolder: "the holder's own address", model.FromWHOIS: "from WHOIS",
	}[source]
}

// InferredSource describes the source of a fact that was inferred, and returns "" for any other.
func InferredSource(source model.FactSource) string {
	if source == model.FromRegistrar || source == model.FromWHOIS {
		return ""
	}
	return FactSource(source)
}

// NearExpiry is how close an expiry must be to get a warning mark.
const NearExpiry = model.ExpiringWithin

// Expiry returns the time until an expiry, and marks one that is near or past.
func Expiry(expires, now time.Time) text.Line {
	switch {
	case expires.Before(now):
		return text.New(text.Bad, "expired "+Relative(expires, now)+" !")
	case expires.Before(now.Add(NearExpiry)):
		return text.New(text.Warn, Relative(expires, now)+" !")
	}
	return text.New(text.Muted, Relative(expires, now))
}

// Warning returns the sentence for a warning about the facts.
func Warning(facts *model.Facts, w model.Warning) string {
	detail := text.Shorten(w.Detail, 200)
	switch w.Code {
	case model.WarnOtherObject:
		return "This is not the record of " + detail + ": the server answered about another object."
	case model.WarnUnknownZone:
		return "The time zone " + detail + " is ambiguous or unknown, so a time in it gives only the day."
	case model.WarnRegistrarMissing:
		if facts.Class == model.ClassNetwork || facts.Class == model.ClassAutnum {
			return "The answer of the referred server is missing, and may name another holder."
		}
		return "The registrar's server did not answer. It may have the facts that are empty here."
	case model.WarnPlaceholder:
		return "This is a placeholder for space that this server does not manage or has not allocated. It names no holder."
	case model.WarnParentRecord:
		return "This is the record of " + detail + ", whose holder only assigns the names under it."
	case model.WarnEnclosingBlock:
		return "This is the whole block " + detail + ". A part of it may have another holder."
	case model.WarnExpiryDiffers:
		return "The registrar disagrees on the expiry: " + Day(facts.RegistrarExpires) + ", not " + Day(facts.Expires) + "."
	case model.WarnAbuseUnvalidated:
		return "The registry could not validate the abuse contact, so mail to it may not be read."
	case model.WarnAbuseNational:
		return "The abuse address is that of " + detail + ", the national registry. This record gives none for the operator."
	case model.WarnTruncated:
		return "The server truncated this answer (" + detail + ")."
	}
	return string(w.Code)
}

// OwnWarnings returns the warnings that [Outcome] does not already report with their cause.
func OwnWarnings(facts *model.Facts) []model.Warning {
	return slices.DeleteFunc(slices.Clone(facts.Warnings), func(w model.Warning) bool { return w.Code == model.WarnRegistrarMissing })
}

// HasWarning reports whether one of the warnings has the code.
func HasWarning(warnings []model.Warning, code model.WarningCode) bool {
	return slices.ContainsFunc(warnings, func(w model.Warning) bool { return w.Code == code })
}

// Disagreement returns a sentence with the values on which the registry and the registrar differ.
func Disagreement(d model.Disagreement) string {
	prefix := "The registrar disagrees on the " + string(d.Fact) + ": "
	first, second := text.Shorten(d.First, 200), text.Shorten(d.Second, 200)
	switch {
	case d.Fact != model.FactStatus && d.Fact != model.FactNameservers:
		return prefix + second + ", not " + first + "."
	case first == "":
		return prefix + "only the registrar has " + second + "."
	case second == "":
		return prefix + "only the registry has " + first + "."
	}
	return prefix + "only the registry has " + first + ", and only the registrar has " + second + "."
}
