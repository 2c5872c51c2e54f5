package memory

import (
	"strings"
	"testing"
)

func TestOnlyAWholeListIsPromisedACap(t *testing.T) {
	for held, want := range []string{"would do", "try --memory"} {
		if _, err := Grow(make([]byte, held), 64<<20, 32<<20, "listing"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("with %d held: %v, want %q", held, err, want)
		}
	}
}
