package explain

import (
	"strings"
	"testing"
	"time"

	"whither/testdata/fixture"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/jsonview"
)

var today = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)

func view(json string) *jsonview.Model {
	viewer := jsonview.New(jsonview.Parse([]byte(json)), Style())
	viewer.SetSize(76, 40)
	return viewer
}

func helpAt(t *testing.T, json, path string) Help {
	t.Helper()
	viewer := view(json)
	if !viewer.GoTo(path) {
		t.Fatalf("%s is not in %s", path, json)
	}
	return At(viewer.Cursor(), today)
}

const (
	card = `["vcard",[["version",{},"text","4.0"],["fn",{},"text","Example Registrar"],["org",{},"text","REDACTED FOR PRIVACY"],` +
		`["adr",{"cc":"NZ"},"text",["","",["1 Long Street","Floor 2"],"Wellington","","6011",""]],["adr",{"label":"Box 7\nOslo"},"text",null],` +
		`["tel",{"type":["work","fax"]},"uri","tel:+1-555-0100"],["email",{},"text",""],["email",{},"text","abuse@example.net"],["x-mood",{},"boolean",true]]]`
	network = `{"objectClassName":"ip network","rdapConformance":["rdap_level_0","moon_level_0","moon_base_1","icann_rdap_response_profile_1"],
		"startAddress":"192.0.2.0","endAddress":"192.0.3.255","type":"ASSIGNED PI","title":"x","cidr0_cidrs":[{"v6prefix":"2001:db8::","length":120}],
		"status":["client hold","ok","sleepy"],"links":[{"rel":"rdap-up rdap-active","type":"text/html","title":"x","href":"x"}],
		"remarks":[{"type":"object truncated due to excessive load"}],"Port43":"x",
		"events":[{"eventAction":"expiration","eventDate":"2030-01-11T00:00:00Z"},{"eventAction":"deletion","eventDate":"soon"}],
		"moon_phase":{"handle":"x"},"moon_base_size":1,"moonlight":1,"sun_spots":1,"rdap_secret":1,"icann_fee":1,
		"redacted":[{"name":{"type":"Tech Email"},"reason":{"description":"Server policy"}},{"name":{"description":"Fax"},"method":"emptyValue"}],
		"entities":[{"roles":["abuse"],"type":"x","publicIds":[{"type":"IANA Registrar ID"}],"vcardArray":` + card + `},
			{"jscontact_card":{"name":{"full":"Ann"},"emails":{"name":{"address":"ann@example.net"}},"addresses":{"a":{"components":[{"kind":"locality"}]}}}}]}`
	properties = ".entities[0].vcardArray[1]"
)

func TestTheHelpFollowsThePlaceAndTheValue(t *testing.T) {
	for _, c := range []struct{ json, path, want string }{
		{network, ".type", "How the block was given out"},
		{network, ".links[0].type", "The format of the target. Here: a web page. · RFC 9083 section 4.2"},
		{network, ".remarks[0].type", "the server is busy"},
		{network, ".entities[0].publicIds[0].type", "who issued it"},
		{network, ".redacted[0].name.type", "name of the withheld field"},
		{network, properties + "[5][1].type[1]", "takes faxes"},
		{network, ".links[0].title", "A label for this link"},
		{`{"errorCode":429,"title":"x"}`, ".title", "name for this error"},
		{`{"errorCode":429}`, ".errorCode", "Too Many Requests"},
		{network, ".status[0]", "the registrar keeps it out of the DNS. Its web site and mail do not work. EPP: clientHold · RFC 8056 section 2"},
		{network, ".status[1]", "in normal use"},
		{network, ".status[2]", "not a standard one"},
		{network, ".status", `out of the DNS; in normal use; "sleepy" (not standard).`},
		{network, ".entities[0]", "Here: where to report abuse."},
		{network, ".events[0].eventDate", "When the registration ends. Here: in 10 days."},
		{network, ".events[0]", "(in 10 days)"},
		{network, ".events[1].eventDate", "removed from the registry. · RFC"},
		{network, ".endAddress", "512 addresses"},
		{`{"startAddress":"192.0.2.9","endAddress":"192.0.2.1"}`, ".endAddress", "of this block. · RFC"},
		{`{"startAutnum":64496,"endAutnum":64511}`, ".startAutnum", "16 numbers"},
		{network, ".cidr0_cidrs[0].length", "2001:db8::/120, 256 addresses"},
		{network, ".links[0].rel", "the next larger block that contains this one; only objects with the status active"},
		{network, ".links[0].href", "leads to. Here: the parent"},
		{network, ".rdapConformance[3]", "ICANN's 2024 rules"},
		{network, ".rdapConformance[1]", "no description"},
		{network, ".redacted[0]", "Tech Email (the field was left out). Reason: Server policy."},
		{network, ".redacted[1]", "Fax (the field was emptied)"},
		{network, ".Port43", "Port43: The standard spelling is port43."},
		{network, properties + "[2]", "placeholder"},
		{network, properties + "[3][3][3]", "Part 4 of 7: the city"},
		{network, properties + "[3][3][2][1]", "Part 3 of 7: the street"},
		{network, properties + "[6]", "It is empty."},
		{network, properties + "[4]", "label. · RFC"},
		{network, ".entities[1].jscontact_card.emails.name.address", "The e-mail address."},
		{network, ".entities[1].jscontact_card.addresses.a.components[0].kind", "the city"},
		{`{"ldhName":"XN--BCHER-KVA.example"}`, ".ldhName", "bücher.example"},
		{`{"ldhName":"a","secureDNS":{"delegationSigned":false}}`, ".secureDNS.delegationSigned", "DNSSEC is off"},
		{`{"ldhName":"a","variants":[{"relation":["conjoined"]}]}`, ".variants[0].relation[0]", "automatically"},
		{`{"autnumSearchResults":[{"name":"x"}]}`, ".autnumSearchResults[0].name", "this AS number"},
		{`{"paging_metadata":{"links":[{"rel":"next"}]}}`, ".paging_metadata.links[0].rel", "next page of results. · RFC 8977 section 2.4.1"},
	} {
		if got := helpAt(t, c.json, c.path).line().String(); !strings.Contains(got, c.want) {
			t.Errorf("%s: %q lacks %q", c.path, got, c.want)
		}
	}
}

func TestAnUnknownMemberNamesOnlyADeclaredExtension(t *testing.T) {
	for path, extension := range map[string]string{
		".moon_phase": "moon_level_0", ".moon_phase.handle": "moon_level_0", ".moon_base_size": "moon_base_1",
		".moonlight": "", ".sun_spots": "", ".rdap_secret": "", ".icann_fee": "", ".title": "", ".entities[0].type": "", properties + "[8]": "",
	} {
		help := helpAt(t, network, path)
		isRight := help.Basis == OfExtension && strings.Contains(help.Text, extension)
		if extension == "" {
			isRight = help.Basis == Unknown && strings.HasPrefix(help.Text, "Not ")
		}
		if !isRight || help.Source != "" {
			t.Errorf("%s: %+v", path, help)
		}
	}
}

func screen(viewer *jsonview.Model) string {
	return strings.Join(viewer.View(&text.Theme{}, false), "\n")
}

func TestACardIsPreviewedAndEachPropertyHasOneLine(t *testing.T) {
	viewer := view(`{"handle":"H","vcardArray":` + card + `}`)
	viewer.FoldLong()
	fixture.Contains(t, screen(viewer), `▸ "vcardArray": Example Registrar · abuse@example.net`)
	const want = `
       ▸ version  4.0
       ▸ fn       Example Registrar
       ▸ org      REDACTED FOR PRIVACY
       ▸ adr      1 Long Street, Floor 2, Wellington, 6011  cc: NZ
       ▸ adr      Box 7, Oslo
       ▸ tel      tel:+1-555-0100  type: work, fax
       ▸ email    (empty)
       ▸ email    abuse@example.net
       ▸ ["x-mood", {}, "boolean", true]
`
	viewer.Do(action.Down)
	viewer.Do(action.Down)
	viewer.Do(action.Unfold)
	fixture.Contains(t, screen(viewer), want)
	viewer.Do(action.UnfoldAll)
	fixture.Contains(t, screen(viewer), want)

	for range 4 {
		viewer.Do(action.Down)
	}
	if cursor := viewer.Cursor(); cursor.Path() != ".vcardArray[1][1]" || strings.Join(strings.Fields(cursor.Text()), "") != `["fn",{},"text","ExampleRegistrar"]` {
		t.Errorf("%s is %s", cursor.Path(), cursor.Text())
	}
	viewer.Do(action.ToggleLevel)
	fixture.Contains(t, screen(viewer), `"Example Registrar"`+"\n", `"tel",`+"\n")

	viewer.Do(action.FoldAll)
	viewer.Search("floor 2")
	if cursor := viewer.Cursor(); cursor.Path() != ".vcardArray[1][3][3][2][1]" || cursor.Text() != "Floor 2" {
		t.Errorf("the search found %s at %s", cursor.Text(), cursor.Path())
	}
}

func TestAJSContactCardIsPreviewed(t *testing.T) {
	viewer := view(`{"jscontact_card":{"name":{"full":"Ann"},"emails":{"email":{"address":"ann@example.net"}}}}`)
	viewer.FoldLong()
	fixture.Contains(t, screen(viewer), `"jscontact_card": Ann · ann@example.net`)
}

// Each value in turn is replaced by values of the wrong shape, and by text with control characters.
func TestAnyValueInAnyPlaceIsSafeAndFits(t *testing.T) {
	const hostile = `"\u001b[2J\u009b\u202e\n x"`
	for _, value := range []string{hostile, `[]`, `{}`, `null`, `[[[]]]`, `{` + hostile + `:` + hostile + `}`, `["vcard",[["fn",{` + hostile + `:1},1,` + hostile + `],[` + hostile + `,{},1,1]]]`} {
		for _, key := range strings.Fields("status roles rdapConformance vcardArray jscontact_card redacted events links entities handle") {
			json := `{"objectClassName":"entity","` + key + `":` + value + `,"redacted":[{"name":` + value + `,"reason":` + value + `}],` + hostile + `:1}`
			viewer := view(json)
			viewer.FoldLong()
			fixture.NoControls(t, screen(viewer))
			viewer.Do(action.UnfoldAll)
			fixture.NoControls(t, screen(viewer))
			walk(jsonview.Parse([]byte(json)).Root(), func(node jsonview.Node) {
				lines := At(node, today).Lines(30, 2)
				for _, line := range lines {
					fixture.NoControls(t, line.String())
					if len(lines) > 2 || line.Width() > 30 || line.IsEmpty() {
						t.Fatalf("%s in %s: %v", node.Path(), json, lines)
					}
				}
			})
		}
	}
}
