package xlsx

import (
	"encoding/xml"
	"strconv"
	"strings"
	"unicode/utf16"
)

// textCollector joins the runs of a rich string, or collects a cell's value. It leaves out phonetic
// guides and formulas.
type textCollector struct {
	text               []byte
	inText, inPhonetic bool
}

func (c *textCollector) visit(token xml.Token) {
	switch token := token.(type) {
	case xml.StartElement:
		c.inText = token.Name.Local == "t" || token.Name.Local == "v"
		c.inPhonetic = c.inPhonetic || token.Name.Local == "rPh"
	case xml.EndElement:
		c.inText = false
		c.inPhonetic = c.inPhonetic && token.Name.Local != "rPh"
	case xml.CharData:
		if c.inText && !c.inPhonetic {
			c.text = append(c.text, token...)
		}
	}
}

// take returns the text so far, and starts a new one.
func (c *textCollector) take() string {
	text := unescape(string(c.text))
	c.text = c.text[:0]
	return strings.ReplaceAll(text, "\r\n", "\n")
}

// unescape decodes "_x000D_", which stands for a UTF-16 code unit that XML cannot contain.
func unescape(text string) string {
	const length = len("_x000D_")
	if !strings.Contains(text, "_x") {
		return text
	}
	var units []uint16
	for runes := []rune(text); len(runes) > 0; runes = runes[1:] {
		if len(runes) >= length && runes[0] == '_' && runes[1] == 'x' && runes[length-1] == '_' {
			if unit, err := strconv.ParseUint(string(runes[2:length-1]), 16, 16); err == nil {
				units, runes = append(units, uint16(unit)), runes[length-1:]
				continue
			}
		}
		units = utf16.AppendRune(units, runes[0])
	}
	return string(utf16.Decode(units))
}

// readStrings reads the table of shared strings, if the workbook has one.
func (w *workbook) readStrings(part string) error {
	if part == "" || w.find(part) == nil {
		return nil // a cell that needs it reports the error
	}
	var collector textCollector
	return w.walk(part, func(token xml.Token) error {
		collector.visit(token)
		if end, _ := token.(xml.EndElement); end.Name.Local != "si" {
			return nil
		}
		text := collector.take()
		w.strings = append(w.strings, text)
		return w.spend(len(text) + cellOverhead)
	})
}
