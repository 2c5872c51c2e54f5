package seqio

import (
	"bytes"
	"testing"
)

func TestRunsStopAtTheFirstByteThatIsNoLetter(t *testing.T) {
	const letters = "AZazNnGATTACAgattacaMISSISSIPPImississippiQWERTY"
	for name, run := range map[string]func(dst, src []byte) int{"native": copyRun, "Go": copyRunGo} {
		for at := range letters {
			for b := range 256 {
				src, dst := []byte(letters), make([]byte, len(letters))
				src[at] = byte(b)
				want := at
				if 'A' <= b && b <= 'Z' || 'a' <= b && b <= 'z' {
					want = len(src)
				}
				if n := run(dst, src); n != want || !bytes.Equal(dst[:n], src[:n]) {
					t.Fatalf("%s, byte %#x at %d: copied %q, want %d letters", name, b, at, dst[:n], want)
				}
			}
			dst := make([]byte, len(letters))
			if n := max(run(dst[:at], []byte(letters)), run(dst, []byte(letters)[:at])); n > at || dst[at] != 0 {
				t.Fatalf("%s went past the end of a slice of %d", name, at)
			}
		}
	}
}
