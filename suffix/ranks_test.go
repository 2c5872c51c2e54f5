package suffix

import (
	"math"
	"testing"
)

func TestPackedLettersAreNarrowAndUseTheirTopBit(t *testing.T) {
	for distinct, width := range map[int]uint{2: 1, 3: 2, 4: 2, 5: 4, 16: 4, 17: 8, 100: 8, 256: 8, 257: 16, 1 << 16: 16, 1<<16 + 1: 32} {
		text := make([]int64, distinct)
		for i := range text {
			text[i] = 1000 * int64(i)
		}
		ranked, err := pack[int32](t.Context(), text, true, 2)
		if err != nil {
			t.Fatal(err)
		}
		if last := ranked.At(distinct - 1); 1<<ranked.Shift() != width || last>>(width-1) != 1 {
			t.Errorf("%d letters take %d bits and end at code %d, want %d bits", distinct, 1<<ranked.Shift(), last, width)
		}
	}
}

func TestLongestTextOfNarrowPositions(t *testing.T) {
	const longest = math.MaxInt32 - 3
	if fits[int32](longest) != nil || fits[int32](longest+1) == nil || fits[int64](longest+1) != nil {
		t.Errorf("32-bit positions do not end at %d letters", longest)
	}
}
