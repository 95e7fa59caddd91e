package cli

import (
	"cmp"
	"errors"
	"strconv"
	"time"

	"whither/model"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// alertDaysFlag is the value of --alert-days. Zero days is a valid value, so it records whether it is set.
type alertDaysFlag struct {
	days  int
	isSet bool
}

func (f *alertDaysFlag) Type() string { return "int" }

func (f *alertDaysFlag) String() string {
	if !f.isSet {
		return ""
	}
	return strconv.Itoa(f.days)
}

func (f *alertDaysFlag) Set(value string) error {
	days, err := strconv.ParseInt(value, 10, 32)
	if err != nil || days < 0 {
		return errors.New("give a whole number of days, zero or more, such as 30")
	}
	*f = alertDaysFlag{int(days), true}
	return nil
}

// printAlert prints one line on stderr for a domain that needs attention. Cron mails all output, so
// the usual notes are printed only if something went wrong.
func (g *getPrinter) printAlert(item querylist.Item, route *model.Route, result *model.Result) {
	prefix := cmp.Or(g.input.messagePrefix(item), text.Shorten(item.Text, 80)+": ")
	alert := report.Alert(route, result, g.options.alert.days, time.Now())
	if alert != "" {
		g.raiseExitCode(exitAlert)
		g.printMessage(text.Bad, prefix+alert)
	}
	if alert == "" && result.Status != model.ResultFound || result.Referral != nil || result.Insecure {
		g.printNotes(prefix, route, result)
	}
}
