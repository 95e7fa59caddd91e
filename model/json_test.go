package model

import (
	"strings"
	"testing"
)

func TestNoSyntaxHintInsideString(t *testing.T) {
	for text, want := range map[string]string{
		`["\"", ]`:   "no comma before",
		`["\"" # c]`: "no comments",
		`["a\#"]`:    "invalid",
		`["a", tru`:  "ends in the middle",
	} {
		if err := CheckJSON([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
