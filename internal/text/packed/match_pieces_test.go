package packed_test

import (
	"testing"

	"github.com/suffixer/suffixer/internal/text/packed"
)

func TestMatchEndingNearTheEdgeOfAPiece(t *testing.T) {
	for shift := range uint(packed.MaxShift + 1) {
		for _, edge := range []int{4096, 8192} {
			zeros := packed.NewBuilder(shift, 0)
			for range edge + 100 {
				zeros.Append(0)
			}
			a := zeros.Text()
			for want := edge - 64; want <= edge+64; want++ {
				changed := packed.NewBuilder(shift, 0)
				changed.AppendText(a, 0, want, packed.Forward)
				changed.Append(1)
				if got := packed.Match(a, 0, changed.Text(), 0, a.Len()); got != want {
					t.Fatalf("shift %d: got %d, want %d", shift, got, want)
				}
			}
		}
	}
}
