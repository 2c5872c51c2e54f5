package packed_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/text/packed"
)

const noCode = 0xFE

// repetitive returns a text of few letters and some barriers, and its codes.
func repetitive(random *rand.Rand, shift uint) (*packed.Text, []byte) {
	builder, codes := packed.NewBuilder(shift, 0), make([]byte, 1+random.IntN(700))
	period, rare := 1+random.IntN(5), 2+random.IntN(300)
	for i := range codes {
		switch {
		case random.IntN(2*rare) == 0:
			codes[i] = noCode
			builder.AppendBarriers(1)
			continue
		case i < period || codes[i-period] == noCode || random.IntN(rare) == 0:
			codes[i] = byte(random.IntN(4))
		default:
			codes[i] = codes[i-period]
		}
		builder.Append(uint32(codes[i]))
	}
	return builder.Text(), codes
}

func TestMatchesAgreeWithComparingLetters(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 300 {
		text, codes := repetitive(random, []uint{packed.DNAShift, packed.ByteShift}[round%2])
		n := len(codes)
		same := func(i, j int) bool {
			return min(i, j) >= 0 && max(i, j) < n && codes[i] == codes[j] && codes[i] != noCode
		}
		for range 50 {
			i, j, limit := random.IntN(n+1), random.IntN(n+1), random.IntN(n)
			var right, left, letters, mismatches int
			for right < limit && same(i+right, j+right) {
				right++
			}
			for left < limit && same(i-left-1, j-left-1) {
				left++
			}
			for letters < limit && same(i-letters-1, i-letters-1) {
				letters++
			}
			reach := text.Reach(i, text.Reach(j, limit))
			for k := range reach {
				if !same(i+k, j+k) {
					mismatches++
				}
			}
			got := []int{packed.Match(text, i, text, j, limit), packed.MatchBack(text, i, text, j, limit), text.ReachBack(i, limit), packed.Mismatches(text, i, text, j, reach, n)}
			if want := []int{right, left, letters, mismatches}; !slices.Equal(got, want) {
				t.Fatalf("%v at %d and %d, up to %d: got %v, want %v", codes, i, j, limit, got, want)
			}
		}
	}
}

func TestCirclesUnrollInEveryOrientation(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		text, codes := repetitive(random, packed.DNAShift)
		start, how := random.IntN(len(codes)), packed.Orientation(random.IntN(4))
		strand := slices.Clone(codes[start : start+1+random.IntN(len(codes)-start)])
		for i, code := range strand {
			if how&packed.Complement != 0 && code != noCode {
				strand[i] = 3 - code
			}
		}
		if how&packed.Reverse != 0 {
			slices.Reverse(strand)
		}
		if got := text.AppendCodes(nil, start, start+len(strand), how, noCode); !bytes.Equal(got, strand) {
			t.Fatalf("orientation %d: unpacked %v, want %v", how, got, strand)
		}
		from, n := random.IntN(2*len(strand)), random.IntN(3*len(strand))
		builder := packed.NewBuilder(packed.DNAShift, 0)
		builder.AppendCircle(text, start, start+len(strand), from-len(strand), n, how)
		if got, want := builder.Text().AppendCodes(nil, 0, n, packed.Forward, noCode), bytes.Repeat(strand, 5)[from:from+n]; !bytes.Equal(got, want) {
			t.Fatalf("orientation %d: unrolled %v, want %v", how, got, want)
		}
	}
}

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
