package cover

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const kernelMasks = 8

func randomText(random *rand.Rand, shift uint) *packed.Text {
	codes := make([]int, 2*kernelMasks*chunk)
	for i := range codes {
		codes[i] = random.IntN(1 << (1 << shift))
	}
	return texts.Pack(shift, codes)
}

func TestFilterEqualsItsTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		least := random.IntN(1 << 16)
		s := newBucketFilter(randomText(random, uint(random.IntN(5))), uint16(least), uint16(least+random.IntN(1<<16-least)))
		var got [kernelMasks]uint64
		for i := range got {
			got[i] = random.Uint64() | random.Uint64()
		}
		want, p := got, chunk*random.IntN(kernelMasks)
		applyFilter(s, got[:], p)
		if applyFilterGo(s, want[:], p); got != want {
			t.Fatalf("%x and %x more: got %x, want %x", s.least, s.span, got, want)
		}
	}
}

func TestPlaceEqualsItsTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		shift, bucketBits := uint(random.IntN(packed.MaxShift+1)), uint(1+random.IntN(5))
		letters, _, _ := randomText(random, shift).Raw()
		got := placing{text: strsort.BitsOf(letters), lo: random.IntN(1 << bucketBits), shift: shift, bucketBits: bucketBits, key: 0xFFFFF << 44, whole: 1 << 40}
		for i := range 1 + random.IntN(1<<bucketBits-got.lo) {
			got.next = append(got.next, i*kernelMasks*chunk)
		}
		got.entries = make([]uint64, len(got.next)*kernelMasks*chunk)
		want := got
		want.next, want.entries = slices.Clone(got.next), slices.Clone(got.entries)
		masks := make([]uint64, kernelMasks)
		for i := range masks {
			masks[i] = random.Uint64() >> random.IntN(80)
		}
		place(&got, chunk, masks)
		if placeGo(&want, chunk, masks); !slices.Equal(got.next, want.next) || !slices.Equal(got.entries, want.entries) {
			t.Fatalf("shift %d, %d bucket bits: cursors %v, want %v", shift, bucketBits, got.next, want.next)
		}
	}
}
