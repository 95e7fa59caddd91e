package registries

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"whither/internal/hostname"
	"whither/model"
)

// maxSkippedChecks limits the work for each query in a file with very many invalid values.
const maxSkippedChecks = 200

// FindingsFor returns the findings that are relevant to a query: the corrections to its entry, and the skipped
// values that look as if they were meant to match key. entry is nil if nothing matched. listings is set
// if the file lists entry more than once. others counts the remaining findings.
func (f *File) FindingsFor(key *model.Key, entry *model.Entry) (findings []model.Finding, listings []model.Listing, others int) {
	if len(f.Findings) == 0 {
		return nil, nil, 0
	}
	findings, listings = slices.Clip(f.byEntry[entry]), f.listings[entry]
	for _, finding := range f.general[:min(len(f.general), maxSkippedChecks)] {
		if finding.Remedy != model.Skipped || finding.Code == ruleDate.code || finding.Code == ruleFamily.code {
			continue
		}
		// The part of a long value that a finding leaves out may have the missing entry.
		if resembles(finding.Value, key) || entry == nil && strings.HasSuffix(finding.Value, "…") {
			findings = append(findings, finding)
		}
	}
	duplicates := max(len(listings)-1, 0)
	return findings, listings, max(len(f.Findings)-len(findings)-duplicates, 0)
}

// resembles reports whether some part of an invalid value is close to an entry that would match key.
// The value may be one entry, or the JSON text of a whole service.
func resembles(value string, key *model.Key) bool {
	words := strings.FieldsFunc(strings.ToLower(value), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`"[]{},;`, r) })
	if key.Registry == model.ASN {
		words = strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune(`",`, r) }) // a range may contain spaces
	}
	return slices.ContainsFunc(words, func(word string) bool {
		switch key.Registry {
		case model.DNS:
			return resemblesSuffix(word, key.Name)
		case model.ObjectTags:
			return strings.EqualFold(strings.TrimFunc(word, isPunctuation), key.Name)
		case model.ASN:
			return !strings.Contains(word, "://") && resemblesRange(word, key.ASN)
		default:
			// Too little of an invalid prefix is certain, so only its first group is compared.
			return firstGroup(word) == firstGroup(key.Prefix.Addr().String())
		}
	})
}

func isPunctuation(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// resemblesSuffix accepts forms such as "*.example", "co..uk" and "https://corp.example/".
func resemblesSuffix(word, name string) bool {
	if _, rest, isURL := strings.Cut(word, "://"); isURL {
		word = rest
	}
	labels := strings.FieldsFunc(strings.TrimFunc(word, isPunctuation), func(r rune) bool { return r == '.' })
	suffix, _ := toALabels(strings.Join(labels, "."))
	return suffix != "" && hostname.IsUnder(name, suffix)
}

// resemblesRange reports whether asn lies between the smallest and the largest number in word.
func resemblesRange(word string, asn uint32) bool {
	var below, above bool
	for digits := range strings.FieldsFuncSeq(word, func(r rune) bool { return r < '0' || r > '9' }) {
		n, _ := strconv.ParseUint(digits, 10, 64) // on overflow it is the largest value
		below, above = below || n <= uint64(asn), above || n >= uint64(asn)
	}
	return below && above
}

func firstGroup(address string) string {
	if end := strings.IndexAny(address, ".:/"); end >= 0 {
		address = address[:end]
	}
	return strings.TrimLeft(address, "0")
}
