package xlsx

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
)

// sheetReader builds the rows of a sheet from its XML tokens.
type sheetReader struct {
	*workbook
	sheet  *Sheet
	inData bool
	row    Row

	column     int // from 1
	kind       string
	style      int
	hasFormula bool
	value      textCollector
}

func (r *sheetReader) visit(token xml.Token) error {
	if r.inData {
		r.value.visit(token)
	}
	switch token := token.(type) {
	case xml.StartElement:
		if r.inData = r.inData || token.Name.Local == "sheetData"; r.inData {
			return r.start(token)
		}
	case xml.EndElement:
		if r.inData = r.inData && token.Name.Local != "sheetData"; r.inData {
			return r.end(token)
		}
	}
	return nil
}

// start begins a row or a cell. Without a reference, it follows the previous one.
func (r *sheetReader) start(element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		number, err := strconv.Atoi(attribute(element, "r"))
		if err != nil {
			number = r.row.Number + 1
		}
		r.row, r.column = Row{Number: number, Cells: r.row.Cells[:0]}, 0
	case "c":
		r.column++
		if reference := attribute(element, "r"); reference != "" {
			r.column = columnNumber(reference)
		}
		if r.column < 1 || r.column > maxColumns {
			return fmt.Errorf("row %d has a cell outside the sheet", r.row.Number)
		}
		r.kind, r.hasFormula = attribute(element, "t"), false
		r.style, _ = strconv.Atoi(attribute(element, "s")) // the default is 0
	case "f":
		r.hasFormula = true
	}
	return nil
}

func (r *sheetReader) end(element xml.EndElement) error {
	switch element.Name.Local {
	case "c":
		text, err := r.cellText(r.value.take())
		if err != nil || text == "" {
			return err
		}
		added := max(r.column-len(r.row.Cells), 0)
		r.row.Cells = append(r.row.Cells, make([]string, added)...)
		r.row.Cells[r.column-1] = text
		return r.spend(len(text) + added*cellOverhead)
	case "row":
		if len(r.row.Cells) > 0 {
			r.sheet.Rows = append(r.sheet.Rows, Row{r.row.Number, slices.Clone(r.row.Cells)})
			r.sheet.Width = max(r.sheet.Width, len(r.row.Cells))
			r.row.Cells = r.row.Cells[:0]
			return r.spend(2 * cellOverhead)
		}
	}
	return nil
}

// columnNumber returns 28 for "AB7".
func columnNumber(reference string) int {
	number := 0
	for _, letter := range strings.ToUpper(reference) {
		if letter < 'A' || letter > 'Z' || number > maxColumns {
			break
		}
		number = number*26 + int(letter-'A') + 1
	}
	return number
}

// cellText returns what the current cell shows for its stored value.
func (r *sheetReader) cellText(value string) (string, error) {
	var format numberFormat
	if r.style >= 0 && r.style < len(r.formats) {
		format = r.formats[r.style]
	}
	switch {
	case value == "":
		if r.hasFormula && r.kind != "str" {
			r.sheet.Uncalculated++
		}
		return "", nil
	case r.kind == "s":
		index, err := strconv.Atoi(strings.TrimSpace(value))
		if err != nil || index < 0 || index >= len(r.strings) {
			return "", fmt.Errorf("row %d refers to a text that is missing", r.row.Number)
		}
		return r.strings[index], nil
	case r.kind == "b" && (value == "0" || value == "false"):
		return "FALSE", nil
	case r.kind == "b":
		return "TRUE", nil
	case r.kind == "d":
		if serial, ok := parseISODate(value, r.is1904); ok && format.isDate() {
			return format.apply(serial, r.is1904), nil
		}
	case r.kind == "" || r.kind == "n":
		if number, err := strconv.ParseFloat(strings.TrimSpace(value), 64); err == nil && !math.IsInf(number, 0) && !math.IsNaN(number) {
			return format.apply(number, r.is1904), nil
		}
	}
	return value, nil
}

// parseISODate converts a date as Strict Open XML stores it to a serial number.
func parseISODate(value string, is1904 bool) (serial float64, ok bool) {
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly} {
		if date, err := time.Parse(layout, strings.TrimSuffix(value, "Z")); err == nil {
			serial = float64(date.UnixMilli()-epoch(is1904).UnixMilli()) / 1000 / secondsPerDay
			return serial, serial > leapBugDay
		}
	}
	return 0, false
}
