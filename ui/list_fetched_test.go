package ui

import (
	"testing"

	"whither/model"
	"whither/ui/internal/ask"
	"whither/ui/internal/tui/screen/screentest"
)

func TestAListOfSavedResultsNeedsNoRequest(t *testing.T) {
	saved := func(status model.ResultStatus, query, body string) ask.Fetched {
		row := ask.Fetched{Result: model.Result{Status: status}}
		row.Route.Query.Text = query
		if body != "" {
			row.Result.Answers = []model.Answer{{Body: []byte(body), JSON: []byte(body)}}
		}
		return row
	}
	config := screentest.DemoConfig(t)
	config.Service.Client = nil // any request would panic
	config.List = &ask.List{Name: "old.jsonl", Fetched: []ask.Fetched{
		saved(model.ResultFound, "", `{"objectClassName":"ip network","startAddress":"192.0.2.0","endAddress":"192.0.2.255","country":"NL"}`),
		saved(model.ResultNotFound, "gone.example", ""),
		saved(model.ResultFailed, "down.example", ""),
		saved(model.ResultNoRoute, "a.invalid", ""),
		saved(model.ResultInvalid, "a..b", ""),
		saved(model.ResultFound, "", `{"objectClassName":"entity"}`),
	}}
	d := start(t, config, 130, 50)
	d.shows("old.jsonl", "192.0.2.0/24", "NL", "gone.example", "not found", "no server", "record 6")
	d.keys("enter")
	d.shows(`"country": "NL"`)
	d.keys("2 3 4 1 esc down enter")
	d.shows("saved without an answer")
	d.keys("down down down down enter")
	d.shows(`"objectClassName": "entity"`, "back to the list")
	if d.list.Unsaved() != 0 {
		t.Error("results from a file count as unsaved")
	}
}
