package xlsx

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"strings"
	"testing"
)

type parts map[string]string

func link(id, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="%s" Type="http://example.org/%s" Target="%s"/>`, id, kind, target)
}

// book returns a workbook whose first visible worksheet has these rows. Style 1 is a date, and 2 has
// leading zeros.
func book(rows string, changed parts) parts {
	all := parts{
		"_rels/.rels": "<Relationships>" + link("a", "officeDocument", "xl/workbook.xml") + "</Relationships>",
		"xl/_rels/workbook.xml.rels": "<Relationships>" + link("a", "worksheet", "/xl/data.xml") + link("b", "worksheet", "other.xml") +
			link("c", "chartsheet", "chart.xml") + link("d", "styles", "styles.xml") + link("e", "sharedStrings", "strings.xml") + "</Relationships>",
		"xl/workbook.xml": `<workbook><sheets><sheet name="Old" state="hidden" r:id="b"/><sheet name="Chart" r:id="c"/><sheet name="Data" r:id="a"/></sheets></workbook>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellStyleXfs><xf numFmtId="9"/></cellStyleXfs>` +
			`<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/strings.xml": `<sst><si/><si><r><t>東</t></r> <r><t>京</t></r><rPh><t>とうきょう</t></rPh></si></sst>`,
		"xl/data.xml":    "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
	}
	maps.Copy(all, changed)
	return all
}

func (p parts) zipped() []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range p {
		file, _ := archive.CreateHeader(&zip.FileHeader{Name: name})
		_, _ = file.Write([]byte(content))
	}
	_ = archive.Close()
	return data.Bytes()
}

func TestCells(t *testing.T) {
	in1904 := parts{"xl/workbook.xml": `<workbook><workbookPr date1904="1"/><sheet name="Data" r:id="a"/></workbook>`}
	for _, c := range []struct {
		name string
		book parts
		want string
	}{
		{"rich text", book(`<row><c t="s"><v>1</v></c><c t="inlineStr"><is><r><t>a </t></r><r><t>b</t></r></is></c></row>`, nil), `[{1 ["東京" "a b"]}]`},
		{"escapes", book(`<row><c t="str"><v>a_x000D_&#10;b_x005F_x0041_</v></c></row>`, nil), `[{1 ["a\nb_x0041_"]}]`},
		{"gaps", book(`<row r="2"><c r="A2" s="1"/></row><row r="5"><c r="C5"><v>1</v></c><c><v>2</v></c><c r="Z5"/></row>`, nil), `[{5 ["" "" "1" "2"]}]`},
		{"formulas", book(`<row><c s="2"><f>3+4</f><v>7</v></c><c t="b"><v>0</v></c><c t="b"><v>1</v></c><c t="e"><v>#N/A</v></c></row>`, nil), `[{1 ["007" "FALSE" "TRUE" "#N/A"]}]`},
		{"dates", book(`<row><c s="1"><v>45000</v></c><c s="1" t="d"><v>2026-03-01T00:00:00</v></c><c s="1" t="str"><v>45000</v></c></row>`, nil), `[{1 ["2023-03-15" "2026-03-01" "45000"]}]`},
		{"1904", book(`<row><c s="1"><v>43538</v></c></row>`, in1904), `[{1 ["2023-03-15"]}]`},
		{"prefixes", book(`<x:row><x:c><x:v>1</x:v></x:c></x:row>`, nil), `[{1 ["1"]}]`},
	} {
		sheet, err := Read(bytes.NewReader(c.book.zipped()))
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		var rows []string
		for _, row := range sheet.Rows {
			rows = append(rows, fmt.Sprintf("{%d %q}", row.Number, row.Cells))
		}
		if got := fmt.Sprint(rows); got != c.want || sheet.Name != "Data" || sheet.Others != 0 {
			t.Errorf("%s: got %s from %q and %d others, want %s", c.name, got, sheet.Name, sheet.Others, c.want)
		}
	}
}

// withClaimedSize returns an archive whose only part claims an unpacked size.
func withClaimedSize(size uint64) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "_rels/.rels", Method: zip.Deflate, UncompressedSize64: size})
	_ = archive.Close()
	return data.Bytes()
}

func TestRefusals(t *testing.T) {
	whole := book(`<row><c t="str"><v>a.com</v></c></row>`, nil).zipped()
	longText := parts{"xl/strings.xml": "<sst><si><t>" + strings.Repeat("x", 1<<20) + "</t></si></sst>"}
	mainPart := func(name string) []byte { return parts{"_rels/.rels": link("a", "officeDocument", name)}.zipped() }
	for _, c := range []struct {
		data []byte
		want string
	}{
		{[]byte(compoundMagic + "W\x00o\x00r\x00k\x00"), ".xls workbook"},
		{[]byte(compoundMagic + "E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k\x00a\x00g\x00e\x00"), "without the password"},
		{parts{"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}.zipped(), "(.ods)"},
		{parts{"list.txt": "a.com"}.zipped(), "unpack it"},
		{mainPart("word/document.xml"), "not an .xlsx"},
		{mainPart("xl/workbook.bin"), "(.xlsb)"},
		{book("", parts{"xl/workbook.xml": "<workbook/>"}).zipped(), "no visible sheet"},
		{whole[:len(whole)/2], "damaged"},
		{bytes.Replace(whole, []byte("a.com"), []byte("b.com"), 1), "checksum"},
		{book("", parts{"xl/data.xml": "<worksheet><sheetData><row></row>"}).zipped(), "ends too early"},
		{book(`<row><c t="s"><v>2</v></c></row>`, nil).zipped(), "text that is missing"},
		{book(`<row><c r="XFE1"><v>2</v></c></row>`, nil).zipped(), "outside the sheet"},
		{append([]byte(zipMagic), make([]byte, 64<<20)...), "the file exceeds the limit of 64 MiB"},
		{withClaimedSize(256<<20 + 1), "an unpacked part exceeds the limit of 256 MiB"},
		{book(strings.Repeat(" ", 5<<20), nil).zipped(), "one value exceeds the limit of 4 MiB"},
		{book(strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 256), longText).zipped(), "its cells exceeds the limit of 256 MiB"},
	} {
		if _, err := Read(bytes.NewReader(c.data)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
