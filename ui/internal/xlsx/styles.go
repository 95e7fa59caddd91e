package xlsx

import (
	"encoding/xml"
	"strconv"
)

// The codes for built-in formats that depend on the reader's locale. ISO 8601 cannot be misread.
const (
	isoDate     = "yyyy-mm-dd"
	isoDateTime = "yyyy-mm-dd hh:mm:ss"
)

// builtinFormat returns the code of a format that workbooks name only by its ID (ECMA-376 part 1,
// section 18.8.30), or "" for General. Currency formats lack the symbol, which depends on the locale.
func builtinFormat(id int) string {
	codes := [...]string{
		1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 5: "#,##0", 6: "#,##0", 7: "#,##0.00", 8: "#,##0.00",
		9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 13: "# ??/??",
		14: isoDate, 15: "d-mmm-yy", 16: "d-mmm", 17: "mmm-yy",
		18: "h:mm AM/PM", 19: "h:mm:ss AM/PM", 20: "h:mm", 21: "h:mm:ss", 22: isoDate + " hh:mm", 32: "h:mm", 33: "h:mm:ss",
		37: "#,##0;(#,##0)", 38: "#,##0;(#,##0)", 39: "#,##0.00;(#,##0.00)", 40: "#,##0.00;(#,##0.00)",
		41: "#,##0", 42: "#,##0", 43: "#,##0.00", 44: "#,##0.00", 45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0", 48: "##0.0E+0",
	}
	switch {
	case id >= 0 && id < len(codes) && codes[id] != "":
		return codes[id]
	case id >= 27 && id <= 36, id >= 50 && id <= 58, id >= 71 && id <= 81:
		return "e" // East Asian and Thai dates; an era falls back to ISO 8601
	}
	return ""
}

// readStyles reads the number format of each cell style, if the workbook has styles.
func (w *workbook) readStyles(part string) error {
	if part == "" {
		return nil
	}
	const tokenBytes = 32
	var list string // the child of the root that is being read
	byID := map[int]numberFormat{}
	return w.walk(part, func(token xml.Token) error {
		if end, _ := token.(xml.EndElement); end.Name.Local == list {
			list = ""
		}
		element, _ := token.(xml.StartElement)
		id, _ := strconv.Atoi(attribute(element, "numFmtId")) // the default is General
		switch name := element.Name.Local; {
		case name == "numFmts", name == "cellXfs":
			list = name
		case name == "numFmt" && list == "numFmts":
			code := attribute(element, "formatCode")
			byID[id] = parseFormat(code)
			return w.spend((len(code) + 4) * tokenBytes)
		case name == "xf" && list == "cellXfs":
			if _, isKnown := byID[id]; !isKnown {
				byID[id] = parseFormat(builtinFormat(id))
			}
			w.formats = append(w.formats, byID[id])
			return w.spend(4 * tokenBytes)
		}
		return nil
	})
}
