package run

import (
	"slices"
	"testing"
)

func TestASpoolReturnsWhatItSpilled(t *testing.T) {
	spool := NewSpool[int](Job{TempDir: t.TempDir(), Memory: NewBudget(8<<20, 0)}, "testing")
	defer spool.Close()
	var want []int
	for i := range 2 << 20 {
		want = append(want, 3*i)
	}
	for part := range slices.Chunk(want, 1000) {
		if err := spool.Append(part...); err != nil {
			t.Fatal(err)
		}
	}
	if spool.Spilled == 0 || spool.LoadBytes() != int64(8*len(want)) {
		t.Errorf("%d items are spilled, and loading takes %d bytes", spool.Spilled, spool.LoadBytes())
	}
	if err := spool.Load(); err != nil || !slices.Equal(spool.Items, want) {
		t.Errorf("%d items came back of %d: %v", len(spool.Items), len(want), err)
	}
}
