package extract

import "bytes"

// versionColumns hides the columns of a table whose heading says that they have versions. Without the
// heading, 1.2.3.4 would be taken as an address.
type versionColumns struct {
	delimiter byte
	hidden    map[int]bool
}

// readHeading reports whether the line is a row of headings. Zeek starts that with "#fields".
func (v *versionColumns) readHeading(l []byte) bool {
	l = bytes.TrimPrefix(l, []byte("#fields\t"))
	at := bytes.IndexAny(l, ",;\t|")
	if at < 0 || bytes.ContainsAny(l, ":=/@") {
		return false
	}
	hidden := map[int]bool{}
	for column, cell := range bytes.Split(l, l[at:at+1]) {
		cell = bytes.ToLower(bytes.Trim(cell, `" `))
		if len(cell) > 0 && is(cell[0], classDigit) {
			return false
		}
		if cell = cell[bytes.LastIndexByte(cell, ' ')+1:]; namesVersion(cell) && !bytes.HasSuffix(cell, []byte("id")) {
			hidden[column] = true
		}
	}
	v.delimiter, v.hidden = l[at], hidden
	return true
}

// hide overwrites the numbers in the hidden cells of a row with spaces.
func (v *versionColumns) hide(l []byte) {
	if len(v.hidden) == 0 {
		return
	}
	column, inQuotes := 0, false
	for at, c := range l {
		switch {
		case c == '"':
			inQuotes = !inQuotes
		case c == v.delimiter && !inQuotes:
			column++
		case is(c, classDigit) && (at == 0 || l[at-1] == v.delimiter || l[at-1] == '"') && v.hidden[column]:
			for i := at; i < len(l) && is(l[i], classDigit|classDot); i++ {
				l[i] = ' '
			}
		}
	}
}
