package ui

import (
	"strings"
	"testing"
)

func TestTheExplorerFallsBackToWhoisOnlyWhenAsked(t *testing.T) {
	rig := newWhoisRig(t, strings.ReplaceAll(whoisRecord, "a.eu", "a.com"))
	d := start(t, rig.config, 200, 40)
	d.get("a.com")
	d.shows("whois.verisign-grs.com may have the expiry date", `"ask WHOIS"`)
	d.lacks("--whois")
	rig.wantAsked(t)
	d.keys("ctrl+p")
	d.typeIn("ask WHOIS")
	d.keys("enter")
	d.await("2031-02-03")
	d.shows("answered by WHOIS", "state active")
	rig.wantAsked(t, "whois.verisign-grs.com:43 domain a.com")

	d.get("a.com.") // the permission was for one lookup
	d.await("may have the expiry date")
	rig.wantAsked(t, "whois.verisign-grs.com:43 domain a.com")
}

func TestAListFallsBackToWhoisOnlyWhenAsked(t *testing.T) {
	rig := newWhoisRig(t, strings.ReplaceAll(whoisRecord, "a.eu", "a.com"))
	d := start(t, rig.config, 160, 30)
	d.typeIn("a.com b.uk")
	d.keys("enter enter")
	d.await("W ask WHOIS")
	d.idle()
	rig.wantAsked(t)
	d.keys("W")
	d.await("2031-02-03")
	d.idle()
	d.lacks("W ask WHOIS")
	rig.wantAsked(t, "whois.verisign-grs.com:43 domain a.com")
}
