// Package ascii tells ASCII text from other text.
package ascii

import "unicode/utf8"

// Is reports whether text has only ASCII bytes. It is true for empty text.
func Is[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
