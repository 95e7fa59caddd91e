package xlsx

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// maxTokenBytes limits one tag or text, which the XML decoder holds in memory. A cell has at most 32,767
// characters.
const maxTokenBytes = 4 << 20

// find returns a part of the archive, or nil. Names are not case-sensitive, and some programs write them
// with backslashes.
func (w *workbook) find(name string) *zip.File {
	for _, file := range w.archive.File {
		if strings.EqualFold(strings.ReplaceAll(file.Name, `\`, "/"), name) {
			return file
		}
	}
	return nil
}

// walk calls visit for each XML token of a part.
func (w *workbook) walk(name string, visit func(xml.Token) error) error {
	file := w.find(name)
	if file == nil {
		return fmt.Errorf("%q is missing", name)
	}
	// archive/zip fails if a part is longer than its header says.
	if file.UncompressedSize64 > maxPartBytes {
		return tooLarge("an unpacked part", maxPartBytes)
	}
	part, err := file.Open()
	if err != nil {
		return err
	}
	defer part.Close()
	input := &io.LimitedReader{R: part}
	decoder := xml.NewDecoder(input)
	for depth, hasRoot := 0, false; ; {
		input.N = maxTokenBytes
		token, err := decoder.RawToken() // Token would keep a stack as deep as the nesting
		switch {
		case input.N == 0:
			return tooLarge("one value", maxTokenBytes)
		case errors.Is(err, io.EOF) && depth == 0 && hasRoot:
			return nil
		case errors.Is(err, io.EOF):
			return fmt.Errorf("%q ends too early", name)
		case err != nil:
			return err
		}
		switch token.(type) {
		case xml.StartElement:
			depth, hasRoot = depth+1, true
		case xml.EndElement:
			depth--
		}
		if err := visit(token); err != nil {
			return err
		}
	}
}

// attribute returns the value of an attribute in any namespace, or "".
func attribute(element xml.StartElement, name string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}
