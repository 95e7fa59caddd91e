// Package xlsx reads the first sheet of an Excel workbook (ECMA-376) as the text that its cells show.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
)

// The limits bound the memory and time for a crafted file, such as a ZIP bomb.
const (
	maxFileBytes = 64 << 20
	maxPartBytes = 256 << 20 // one file in the archive, unpacked
	// maxTextBytes limits the strings and cells in memory, each of which also counts as cellOverhead.
	maxTextBytes = 256 << 20
	cellOverhead = 16
	maxColumns   = 16_384
)

const (
	zipMagic = "PK\x03\x04"
	// compoundMagic starts an .xls file, and an encrypted .xlsx file.
	compoundMagic = "\xd0\xcf\x11\xe0"
)

var (
	errEncrypted = errors.New("it is an encrypted workbook; save a copy without the password, or save the sheet as CSV")
	errXLS       = errors.New("it is an .xls workbook or another old Office file; save it as .xlsx or CSV")
	errXLSB      = errors.New("it is a binary workbook (.xlsb); save it as .xlsx or CSV")
	errODS       = errors.New("it is an OpenDocument spreadsheet (.ods); save it as .xlsx or CSV")
	errOtherZIP  = errors.New("it is a ZIP archive but not an .xlsx workbook; unpack it, or save the table as .xlsx or CSV")
	errNoSheet   = errors.New("the workbook has no visible sheet of cells; unhide one, or save the table as CSV")
	errTooLarge  = errors.New("save the sheet as CSV, which may have any size")
)

func tooLarge(what string, limit int) error {
	return fmt.Errorf("the workbook is too large: %s exceeds the limit of %d MiB; %w", what, limit>>20, errTooLarge)
}

func damaged(cause error) error {
	if errors.Is(cause, errTooLarge) {
		return cause
	}
	return fmt.Errorf("the workbook is damaged or incomplete (%w); copy it again, or open it and save it as a new file", cause)
}

// Sheet is the cells of a worksheet.
type Sheet struct {
	Name   string
	Others int   // the number of other visible worksheets
	Rows   []Row // without the empty ones
	Width  int   // of the longest row
	// Uncalculated is the number of formulas that were saved without a value. Their cells are empty.
	Uncalculated int
}

// Row is the cells from column A to the last one that is not empty.
type Row struct {
	Number int // from 1, as the sheet shows it
	Cells  []string
}

// HasMagic reports whether a file that starts with head may be a workbook of any format.
func HasMagic(head []byte) bool {
	return bytes.HasPrefix(head, []byte(zipMagic)) || bytes.HasPrefix(head, []byte(compoundMagic))
}

// Read returns the first visible worksheet. It reads the sheet to its end first, so a damaged file gives
// no rows. An error says what the user can do.
func Read(input io.Reader) (*Sheet, error) {
	data, err := io.ReadAll(io.LimitReader(input, maxFileBytes+1))
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(data, []byte(compoundMagic)):
		return nil, compoundFileError(data)
	case len(data) > maxFileBytes:
		return nil, tooLarge("the file", maxFileBytes)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	book := &workbook{archive: archive, budget: maxTextBytes}
	main, err := book.mainPart()
	if err != nil {
		return nil, err
	}
	sheet, err := book.readFirstSheet(main)
	if err != nil && !errors.Is(err, errNoSheet) {
		return nil, damaged(err)
	}
	return sheet, err
}

// compoundFileError looks for the name of the stream that has the encrypted workbook, in UTF-16.
func compoundFileError(data []byte) error {
	if bytes.Contains(data, []byte(strings.Join(strings.Split("EncryptedPackage", ""), "\x00"))) {
		return errEncrypted
	}
	return errXLS
}

// workbook is an archive, and what its sheets share.
type workbook struct {
	archive *zip.Reader
	budget  int // what is left of maxTextBytes
	is1904  bool
	strings []string
	formats []numberFormat // by style index
}

func (w *workbook) spend(bytes int) error {
	if w.budget -= bytes; w.budget < 0 {
		return tooLarge("the text of its cells", maxTextBytes)
	}
	return nil
}

// mainPart returns the name of workbook.xml, or an error that names the format.
func (w *workbook) mainPart() (string, error) {
	if w.find("_rels/.rels") == nil {
		if w.find("content.xml") != nil || w.find("mimetype") != nil {
			return "", errODS
		}
		return "", errOtherZIP
	}
	related, err := w.relationships("")
	if err != nil {
		return "", damaged(err)
	}
	switch main := related.ofKind("officeDocument"); {
	case strings.HasSuffix(main, ".bin"):
		return "", errXLSB
	case main == "", strings.HasPrefix(main, "word/"), strings.HasPrefix(main, "ppt/"):
		return "", errOtherZIP
	default:
		return main, nil
	}
}

func (w *workbook) readFirstSheet(main string) (*Sheet, error) {
	related, err := w.relationships(main)
	if err != nil {
		return nil, err
	}
	var sheet Sheet
	var sheetPart string
	err = w.walk(main, func(token xml.Token) error {
		switch element, _ := token.(xml.StartElement); element.Name.Local {
		case "workbookPr":
			if value := attribute(element, "date1904"); value == "1" || value == "true" {
				w.is1904 = true
			}
		case "sheet":
			target, isListed := related[attribute(element, "id")]
			switch state := attribute(element, "state"); {
			case state != "" && state != "visible", isListed && target.kind != "worksheet":
			case sheetPart != "":
				sheet.Others++
			case !isListed:
				return errors.New("its first sheet is missing")
			default:
				sheet.Name, sheetPart = attribute(element, "name"), target.part
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if sheetPart == "" {
		return nil, errNoSheet
	}
	if err := w.readStrings(related.ofKind("sharedStrings")); err != nil {
		return nil, err
	}
	if err := w.readStyles(related.ofKind("styles")); err != nil {
		return nil, err
	}
	return &sheet, w.walk(sheetPart, (&sheetReader{workbook: w, sheet: &sheet}).visit)
}

// relationship is a link from one part of the archive to another.
type relationship struct{ kind, part string }

// relationships is the links of a part, by ID.
type relationships map[string]relationship

func (r relationships) ofKind(kind string) string {
	var parts []string
	for _, target := range r {
		if target.kind == kind {
			parts = append(parts, target.part)
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return slices.Min(parts)
}

// relationships reads the links of a part, or those of the archive for "".
func (w *workbook) relationships(part string) (relationships, error) {
	folder, name := path.Split(part)
	related := relationships{}
	return related, w.walk(folder+"_rels/"+name+".rels", func(token xml.Token) error {
		element, _ := token.(xml.StartElement)
		if element.Name.Local != "Relationship" {
			return nil
		}
		id, kind := attribute(element, "Id"), attribute(element, "Type")
		target, isAbsolute := strings.CutPrefix(attribute(element, "Target"), "/")
		if !isAbsolute {
			target = path.Join(folder, target)
		}
		related[id] = relationship{kind: path.Base(kind), part: target}
		return w.spend(len(id) + len(kind) + len(target) + 4*cellOverhead)
	})
}
