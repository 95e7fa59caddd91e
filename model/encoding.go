package model

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding is how a text file was saved.
type Encoding string

// The encodings that [DecodeText] detects.
const (
	UTF8        Encoding = "UTF-8"
	UTF8BOM     Encoding = "UTF-8 with a byte order mark"
	UTF16Or32   Encoding = "UTF-16 or UTF-32"
	Windows1252 Encoding = "Windows-1252"
)

// The encodings that only WHOIS servers send.
const (
	ISO2022JP Encoding = "ISO-2022-JP"
	Latin5    Encoding = "ISO-8859-9"
)

// DecodeText returns data as UTF-8 without a byte order mark, and its original encoding. Bytes that
// are not UTF-8 are read as Windows-1252. Valid UTF-8 is not copied.
func DecodeText(data []byte) ([]byte, Encoding) {
	found := UTF8
	if wide := WideEncoding(data); wide != nil {
		if decoded, err := wide.NewDecoder().Bytes(data); err == nil {
			data, found = decoded, UTF16Or32
		}
	}
	for bom := []byte("\ufeff"); bytes.HasPrefix(data, bom); data = data[len(bom):] {
		if found == UTF8 {
			found = UTF8BOM
		}
	}
	data = bytes.TrimSuffix(data, []byte{0x1a}) // the end-of-file mark of DOS
	if utf8.Valid(data) {
		return data, found
	}
	text, keepUTF8 := make([]byte, 0, len(data)+len(data)/8), mostlyUTF8(data)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if !keepUTF8 || size == 1 {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text, Windows1252
}

// mostlyUTF8 distinguishes UTF-8 with a few invalid bytes from legacy text in which a few bytes happen
// to be valid UTF-8.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if data = data[size:]; size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
	}
	return balance >= 0
}

// WideEncoding returns the UTF-16 or UTF-32 encoding of a text that starts
// with head, or nil if it has none. Its decoder keeps a byte order mark.
func WideEncoding(head []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(head, []byte{0xff, 0xfe, 0, 0}):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte{0, 0, 0xfe, 0xff}):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case bytes.HasPrefix(head, []byte{0xff, 0xfe}), mostlyZero(head, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(head, []byte{0xfe, 0xff}), mostlyZero(head, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mostlyZero detects UTF-16 without a byte order mark: in ASCII text, every second byte is zero.
func mostlyZero(head []byte, half int) bool {
	pairs, zeros := min(len(head), 256)/2, 0
	for i := range pairs {
		if head[2*i+half] == 0 && head[2*i+1-half] != 0 {
			zeros++
		}
	}
	return zeros > 1 && zeros*3 > pairs
}
