package tandemarrays

import (
	"slices"
	"testing"
)

func TestNarrowKernelEqualsPlainGo(t *testing.T) {
	random := seeded(2)
	codes := func(n, kinds int) []byte {
		s := make([]byte, n)
		for i := range s {
			s[i] = byte(random.IntN(kinds))
		}
		return s
	}
	for range trials(20_000) {
		// The kernel may read a little to either side of the row above.
		padded := make([]int16, 3*narrowBand)
		for i := range padded {
			padded[i] = int16(zero + random.IntN(20) - 10)
		}
		plain := strip{
			above: padded[narrowBand : 2*narrowBand], shift: random.IntN(5) - 2,
			cells: make([]int16, narrowBand*(1+random.IntN(stripRows))),
			unit:  codes(narrowBand+stripRows, 1+random.IntN(4)), letters: codes(stripRows, barrier+1), step: 1,
			scoring: []scoring{quickDraft.scoring, patientDraft.scoring}[random.IntN(2)],
		}
		if random.IntN(2) == 0 {
			plain.at, plain.step = stripRows-1, -1
		}
		fast := plain
		fast.cells = slices.Clone(plain.cells)
		plain.fill()
		fillNarrow(&fast)
		// What a cell that was never reached holds does not matter.
		same := slices.EqualFunc(fast.cells, plain.cells, func(a, b int16) bool { return a == b || max(a, b) < zero/2 })
		if !same || fast.best != plain.best || fast.lastBest != plain.lastBest || fast.lastIndex != plain.lastIndex {
			t.Fatalf("got  %+v\nwant %+v", fast, plain)
		}
	}
}
