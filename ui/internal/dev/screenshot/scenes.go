//go:build unix

package main

import (
	"slices"
	"strings"
	"time"

	"whither/ui/internal/dev/terminal"
)

// scene is one output file: a PNG of the last screen, or a GIF of the steps that have a delay.
type scene struct {
	file          string
	width, height int
	light         bool
	scripts       []script
}

// script is one run of the program.
type script struct {
	source string
	steps  []step
}

// step is keys to send, and the text that shows that they have taken effect.
type step struct {
	keys, until string
	delay       time.Duration
}

func demo(steps ...step) script { return script{"--demo", steps} }

// builtin uses the built-in copy of IANA's bootstrap files, and cannot fetch.
func builtin(steps ...step) script { return script{"--offline", steps} }

func press(keys, until string) step { return step{keys: keys, until: until} }

func (s step) withDelay(seconds float64) step {
	s.delay = time.Duration(seconds * float64(time.Second))
	return s
}

// typing returns a frame for each key of a query, with a longer delay after the last.
func typing(query string) []step {
	var steps []step
	for i := range query {
		steps = append(steps, press(query[i:i+1], "› "+query[:i+1]).withDelay(0.14))
	}
	steps[len(steps)-1] = steps[len(steps)-1].withDelay(1.8)
	return steps
}

func still(file string, width, height int, only script) scene {
	return scene{file: file, width: width, height: height, scripts: []script{only}}
}

func (s scene) onLight() scene {
	s.light = true
	return s
}

const enter = terminal.Enter

// example opens one of the lists among the demo's examples.
func example(index int) step { return press(strings.Repeat(terminal.Down, index)+enter, "QUERY") }

// toLink moves to the link in the table of the demo's mail.
var toLink = strings.Repeat(terminal.Down, 6)

var scenes = []scene{
	{file: "tour.gif", width: 140, height: 36, scripts: []script{
		builtin(typing("130.59.31.80")...),
		demo(slices.Concat(typing("198.51.100.7"), []step{
			press(enter, "answered").withDelay(3.5),
			press(terminal.CtrlN, "Address space").withDelay(2.5),
			press(terminal.ShiftTab+"/AS6"+enter, "enter follow").withDelay(1),
			press(enter, "› AS65540").withDelay(2.5),
		})...),
		demo(
			press("192.0.2.1"+enter, "answered"), press(terminal.F4, "is pinned"), press("@", "@north").withDelay(2),
			press("north"+enter, "facts are the same").withDelay(3),
		),
		demo(example(11).withDelay(2), press(enter, "enter open").withDelay(2), press(toLink+"D", "HOST ABUSE").withDelay(3)),
		builtin(
			press(terminal.F2, "AFRINIC").withDelay(2.5),
			press(terminal.Tab, "[ipv6").withDelay(1.8),
			press(terminal.Tab, "[asn").withDelay(1.8),
		),
	}},
	still("label-match.png", 80, 24, demo(press("www.eu.lab.example.com", "domain/www.eu.lab.example.com"))),
	still("longest-prefix.png", 80, 24, builtin(press("2001:4860:4860::8888", "ip/2001:4860:4860::8888"))),
	still("asn-range.png", 80, 24, builtin(press("AS15169", "autnum/15169"))),
	still("object-tag.png", 80, 24, builtin(press("ZG39-ARIN", "entity/ZG39-ARIN"))).onLight(),
	still("miss.png", 83, 24, builtin(press("hxxps://www.example[.]cmo/x", "cmo/x"))),
	still("journey.png", 124, 28, demo(press("198.51.100.7"+enter, "answered"))),
	still("summary.png", 124, 36, demo(press("example.net"+enter, "as registrar"), press(terminal.CtrlN, "Timeline"))).onLight(),
	still("list.png", 124, 36, demo(example(10), press(enter, "enter open"))),
	still("mail.png", 124, 32, demo(example(11), press(enter, "enter open"), press(toLink+"D", "HOST ABUSE"))),
	still("json-help.png", 124, 30, demo(press("example.com"+enter, "as registrar"), press(terminal.ShiftTab+"/transfer proh"+enter, "EPP"))),
	still("children.png", 124, 24, demo(
		press("192.0.2.0/24"+enter, "answered"), press(terminal.ShiftTab+"2/Children"+enter, "list children"), press(enter, "Row 1"), press(terminal.Down, "Row 2"),
	)),
	still("checks.png", 124, 36, demo(press("faulty.example.com"+terminal.Tab+terminal.Tab+"P", "address-fails"))),
	still("compare.png", 140, 30, demo(
		press("192.0.2.1"+enter, "answered"), press(terminal.F4, "is pinned"), press("@north"+enter, "facts are the same"), press(terminal.ShiftTab, "next difference"),
	)),
	still("registries.png", 80, 24, builtin(press("192.168.0.1"+terminal.F2, "AFRINIC"))),
}
