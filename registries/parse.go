package registries

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/tidwall/gjson"

	"whither/model"
)

// MaxFileBytes is the maximum size of a bootstrap file.
const MaxFileBytes = 32 << 20

const maxFindings = 10_000

var (
	errTooLarge   = errors.New("it is larger than 32 MiB")
	errNoServices = errors.New(`it has no "services" array`)
)

// Parse parses data as the given kind of bootstrap file. It corrects unambiguous errors, skips other
// invalid values, and reports both in [File.Findings]. It fails only if data is too large, is not JSON
// (a [*model.SyntaxError]), or has no services array.
func Parse(registry model.Registry, data []byte) (*File, error) {
	if registry.String() == "" {
		return nil, fmt.Errorf("unknown kind of bootstrap file: %d", registry)
	}
	text, encoding, err := decode(data)
	if err != nil {
		return nil, err
	}
	p := newParser(registry, text)
	if encoding == model.UTF8BOM {
		p.report(&ruleBOM, 1, string(encoding), "save it as UTF-8 without a byte order mark")
	} else if encoding != model.UTF8 {
		p.report(&ruleEncoding, 1, string(encoding), "save it as UTF-8")
	}
	if !p.readMembers(p.unwrap(gjson.Parse(text))) {
		return nil, errNoServices
	}
	return p.finish(), nil
}

func decode(data []byte) (string, model.Encoding, error) {
	if len(data) > MaxFileBytes {
		return "", "", errTooLarge
	}
	text, encoding, err := model.DecodeJSON(data)
	return string(text), encoding, err
}

type parser struct {
	file    *File
	text    string
	lineEnd string
	offset  int // the offset of the last value passed to lineOf
	line    int // the line at offset

	numbered  map[numberKey]*model.Entry
	spare     []model.Entry   // entries are allocated in batches
	repairs   []model.Finding // corrections and skips in the current value
	truncated bool            // some findings were omitted
}

func newParser(registry model.Registry, text string) *parser {
	p := &parser{file: &File{Registry: registry, text: text}, text: text, lineEnd: "\n", line: 1}
	if !strings.Contains(text, "\n") {
		p.lineEnd = "\r"
	}
	// Nearly every string that is not a URL is an entry. Sizing the map in advance makes loading faster.
	expected := min(max(strings.Count(text, `"`)/2-strings.Count(text, ":"), 0), 1<<16)
	p.file.entries = make([]*model.Entry, 0, expected)
	if registry == model.DNS || registry == model.ObjectTags {
		p.file.names.byName = make(map[string]*model.Entry, expected)
	} else {
		p.numbered = make(map[numberKey]*model.Entry, expected)
	}
	return p
}

// lineOf returns the line of a value. It counts from the previous value, which is always near.
func (p *parser) lineOf(value gjson.Result) int {
	if value.Index >= p.offset {
		p.line += strings.Count(p.text[p.offset:value.Index], p.lineEnd)
	} else {
		p.line -= strings.Count(p.text[value.Index:p.offset], p.lineEnd)
	}
	p.offset = value.Index
	return p.line
}

func (p *parser) report(violated *rule, line int, value, fix string) {
	// Warnings have a lower limit, to leave room for errors.
	if n := len(p.file.Findings); n >= maxFindings || n >= maxFindings/2 && violated.severity == sevWarning {
		p.truncated = true
		return
	}
	finding := violated.at(line, value, fix)
	p.file.Findings = append(p.file.Findings, finding)
	if violated.remedy != model.Kept {
		p.repairs = append(p.repairs, finding)
	}
}

// takeRepairs returns what was corrected or skipped since the last call.
func (p *parser) takeRepairs() []model.Finding {
	repairs := p.repairs
	p.repairs = nil
	return repairs
}

func (p *parser) unwrap(root gjson.Result) gjson.Result {
	inner := draftWrapper(root)
	if !inner.Exists() {
		return root
	}
	p.report(&ruleDraft, p.lineOf(inner), "rdap_bootstrap", "move its members to the top level")
	return inner
}

func draftWrapper(root gjson.Result) gjson.Result {
	if strings.Contains(root.Raw, `bootstrap"`) {
		for _, path := range []string{"rdap_bootstrap", `rdap\.bootstrap`} {
			if inner := root.Get(path); inner.IsObject() {
				return inner
			}
		}
	}
	return gjson.Result{}
}

// readMembers reads the top-level members and reports whether there is a services array.
func (p *parser) readMembers(root gjson.Result) bool {
	seen := map[string]bool{}
	hasServices := false
	root.ForEach(func(key, value gjson.Result) bool {
		name := strings.ToLower(strings.TrimSpace(key.Str))
		if !slices.Contains([]string{"version", "publication", "description", "services"}, name) {
			return true
		}
		line := p.lineOf(value)
		if name != key.Str {
			p.report(&ruleMemberName, line, key.Str, fixText(name))
		}
		if seen[name] {
			p.report(&ruleMemberTwice, line, name, "keep one of them")
		}
		seen[name] = true
		switch {
		case name == "services" && value.IsArray():
			hasServices = true
			value.ForEach(func(_, service gjson.Result) bool { p.readService(service); return true })
		case name == "publication":
			p.readPublication(value, line)
		case name == "description" && value.Type != gjson.String:
			p.report(&ruleDescription, line, value.Raw, "make it a string, or remove it")
		case name == "version" && value.Type != gjson.String:
			p.report(&ruleNoVersion, line, value.Raw, fixText("1.0"))
		case name == "version" && value.Str != "1.0":
			p.report(&ruleVersion, line, value.Str, fixText("1.0"))
		}
		return true
	})
	if !seen["version"] {
		p.report(&ruleNoVersion, 1, "", `add "version": "1.0"`)
	}
	if !seen["publication"] {
		p.report(&ruleNoDate, 1, "", `add "publication" with the time of the last change`)
	}
	return hasServices
}

func (p *parser) readPublication(value gjson.Result, line int) {
	date, ok := model.ParseDate(value.Str)
	p.file.Publication = date
	if !ok {
		p.report(&ruleDate, line, value.String(), `write a time such as "2024-01-07T10:11:12Z"`)
	} else if _, err := time.Parse(time.RFC3339, strings.ToUpper(value.Str)); err != nil {
		p.report(&ruleDateForm, line, value.Str, fixText(date.Format(time.RFC3339)))
	}
	p.file.general = append(p.file.general, p.takeRepairs()...)
}

func (p *parser) finish() *File {
	file := p.file
	switch file.Registry {
	case model.IPv4, model.IPv6:
		file.prefixes = newPrefixIndex(file.entries)
	case model.ASN:
		file.ranges = newRangeIndex(file.entries)
		for i := 1; i < len(file.entries); i++ {
			if earlier, entry := file.ranges.furthest[i-1], file.entries[i]; entry.First <= earlier.Last {
				p.reportOverlap(entry.Text, entry.Line, earlier)
			}
		}
	default:
	}
	if file.Len() == 0 {
		p.report(&ruleNoEntries, 1, "", "add a service")
	}
	slices.SortStableFunc(file.Findings, func(a, b model.Finding) int { return a.Line - b.Line })
	if p.truncated {
		file.Findings = append(file.Findings, ruleManyFindings.at(p.line, "", "fix those above and check again"))
	}
	return file
}

func (p *parser) reportOverlap(text string, line int, other *model.Entry) {
	p.report(&ruleOverlap, line, text, fmt.Sprintf("make it disjoint from %q on line %d", other.Text, other.Line))
}

func fixText(value string) string { return fmt.Sprintf("write %q", value) }
