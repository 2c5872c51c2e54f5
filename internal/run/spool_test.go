package run

import (
	"cmp"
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

func TestASortedSpoolMergesItsRuns(t *testing.T) {
	for _, n := range []int{0, 1, 1000, 1 << 19} {
		job := Job{TempDir: t.TempDir(), Memory: NewBudget(jobSlack+1<<20, 0)}
		spool, err := NewSortedSpool(job, "testing", n, func(s []int) error { slices.Sort(s); return nil }, cmp.Less[int])
		var want, got []int
		for i := 0; i < n && err == nil; i++ {
			want = append(want, i*i%100_003)
			err = spool.Add(want[i])
		}
		if err == nil {
			err = spool.Drain(func(s []int) bool { got = append(got, s...); return true })
		}
		if slices.Sort(want); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%d items came back of %d: %v", len(got), n, err)
		}
		if spilled := len(spool.ends) > 1; spilled != (n > 1000) {
			t.Errorf("%d items made %d runs", n, len(spool.ends))
		}
		spool.Close()
	}
}
