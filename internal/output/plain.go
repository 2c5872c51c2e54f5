package output

import (
	"strings"
	"unicode"
)

// PlainText drops what could drive a terminal or forge a line of a log, since
// messages quote file names and headers.
func PlainText(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return -1
		}
		return r // invalid UTF-8 arrives as U+FFFD
	}, s)
}
