package report

import (
	"cmp"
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
