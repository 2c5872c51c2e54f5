package scale

import (
	"fmt"
	"testing"
)

func TestTicks(t *testing.T) {
	for c, want := range map[struct{ start, end, step int }]string{
		{0, 2_200_000, 500_000}:     "[{0 0} {500000 0.5} {1000000 1.0} {1500000 1.5} {2000000 2.0}] Mb",
		{0, 48_502, 10_000}:         "[{0 0} {10000 10} {20000 20} {30000 30} {40000 40}] kb",
		{1_000_050, 1_000_650, 200}: "[{1000200 1,000.2} {1000400 1,000.4} {1000600 1,000.6}] kb",
		{0, 2, 1}:                   "[{0 0} {1 1} {2 2}] bp",
	} {
		r := NewRuler(c.step, c.end)
		if got := fmt.Sprint(r.Ticks(c.start, c.end), " ", r.Unit(false)); got != want {
			t.Errorf("%v: got %s, want %s", c, got, want)
		}
	}
}
