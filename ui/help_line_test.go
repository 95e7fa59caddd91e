package ui

import (
	"strings"
	"testing"

	"whither/model"
	"whither/ui/internal/tui/screen/screentest"
)

func viewSaved(t *testing.T, json string, width, height int) *driver {
	t.Helper()
	config := screentest.DemoConfig(t)
	config.Saved = []model.Answer{{JSON: []byte(json), Body: []byte(json)}}
	d := start(t, config, width, height)
	d.idle()
	return d
}

func TestTheHelpLineCostsTwoRowsOfASmallWindow(t *testing.T) {
	d := viewSaved(t, `{"ldhName":"a.example","status":[`+strings.Repeat(`"server hold",`, 40)+`"active"]}`, 80, 24)
	d.keys("e G k k k")
	d.shows("the registry keeps it out of the DNS", "EPP: serverHold")
	d.keys("k k k k k k k k k k k k k k k k k k k k")
	rows := strings.Count(d.text(), `"server hold"`)
	d.clickOn("EPP: serverHold") // not a click on a row of the JSON
	d.keys("H")
	d.lacks("EPP")
	if gained := strings.Count(d.text(), `"server hold"`) - rows; gained != 2 {
		t.Errorf("hiding the help line gained %d rows", gained)
	}
	d.keys("p")
	d.awaitCopy(".status[19]")
}

func TestTheHelpLineStaysHiddenForTheNextAnswer(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 120, 35)
	d.get("example.com")
	d.shows("What an RDAP server knows")
	d.keys("shift+tab H ctrl+l")
	d.get("192.0.2.1")
	d.shows(`"startAddress"`)
	d.lacks("What an RDAP server knows")
	d.keys("shift+tab H")
	d.shows("What an RDAP server knows")
}

func TestEveryPlaceOfAFindingIsMarkedAndNamed(t *testing.T) {
	d := viewSaved(t, `{"ldhName":"a.example","events":[{"eventAction":"registration","eventDate":"then"},`+
		`{"eventAction":"expiration","eventDate":"soon"},{"eventAction":"transfer","eventDate":"2020-01-01T00:00:00Z"}]}`, 120, 35)
	d.keys("j j")
	d.shows(`▌✗ ▸ "events"`, "✗ Inside, 1 of 2: ", `"then"`)
	d.keys("e / s o o n enter")
	d.shows(` ✗       "eventDate": "then"`, `▌✗       "eventDate": "soon"`, `         "eventDate": "2020`, `"soon". (date-invalid)`)
	d.lacks("Inside", "more like it")
}
