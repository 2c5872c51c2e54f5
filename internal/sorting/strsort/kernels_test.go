package strsort

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func TestRadixKernelsEqualTheirTwins(t *testing.T) {
	for digit := uint(1); digit <= maxDigitBits; digit++ {
		for name, words := range wordSets(0, 1, 2, 3, 500) {
			low := (64 - lsdDigits*digit) / (1 + digit%3)
			var got, want [lsdDigits]digitCounts
			countDigits(words, low, digit, &got)
			countDigitsGo(words, low, digit, &want)
			sumCounts(got[0][:max(1<<digit, 8)])
			sumCountsGo(want[0][:max(1<<digit, 8)])
			moved, wantMoved := make([]uint64, len(words)), make([]uint64, len(words))
			distribute(moved, words, low, digit, &got[0])
			distributeGo(wantMoved, words, low, digit, &want[0])
			if got != want || !slices.Equal(moved, wantMoved) {
				t.Fatalf("%s, digits of %d bits from %d", name, digit, low)
			}
		}
	}
}

func TestSmallSortsOfEveryLength(t *testing.T) {
	for n := range smallRun + 1 {
		for name, words := range wordSets(n) {
			twin, want := slices.Clone(words), slices.Sorted(slices.Values(words))
			sortSmall(words)
			if insertion(twin); !slices.Equal(words, want) || !slices.Equal(twin, want) {
				t.Fatalf("%s: not in order", name)
			}
		}
	}
}

func TestDistinctEqualsItsTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		k := keying{posBits: uint(16 + random.IntN(29)), shift: uint(random.IntN(6)), depth: random.IntN(19)}
		k.sorted = ^uint64(0) << (k.posBits + uint(random.IntN(19)))
		got := make([]uint64, 1+random.IntN(60))
		for i := range got {
			got[i] = random.Uint64()>>random.IntN(8) | uint64(min(random.IntN(30), 1))<<k.posBits
		}
		slices.Sort(got)
		want := slices.Clone(got)
		done, lcp := distinct(got, 7, &k)
		if wantDone, wantLCP := distinctGo(want, 7, &k); done != wantDone || lcp != wantLCP || !slices.Equal(got, want) {
			t.Fatalf("%+v: did %d with LCP %d, want %d with %d", k, done, lcp, wantDone, wantLCP)
		}
	}
}

func TestPivotKeysEqualTheirTwin(t *testing.T) {
	random, keyed := rand.New(rand.NewPCG(1, 2)), 0
	for range 300 {
		shift := uint(random.IntN(packed.MaxShift + 1))
		text := texts.Pack(shift, texts.HardCodes(random, shift, 4000))
		s := NewSuffixes(t.Context(), text, Layout{uint(16 + random.IntN(29))}, 0, nil)
		got := make([]uint64, 1+random.IntN(9))
		for i := range got {
			got[i] = uint64(random.IntN(2500))
		}
		s.keysByPivot(slices.Clone(got), random.IntN(600), min(63-sideBits-s.PosBits, 48))
		want := slices.Clone(got)
		done := pivotKeys(got, &s.pivoting)
		if done != pivotKeysGo(want, &s.pivoting) || !slices.Equal(got, want) {
			t.Fatalf("%+v: got %x, want %x", s.pivoting, got, want)
		}
		if done == len(got) {
			keyed++
		}
	}
	if keyed < 50 || keyed > 250 {
		t.Errorf("%d of 300 cases were clear of barriers: one kind is hardly tried", keyed)
	}
}
