package homology

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Whole searches are tested through match.Compare and repeats.Duplications.

func textOf(dna string) *packed.Text { return naive.Contents(alphabet.DNA, dna).Text }

func TestWindowsAreTheSameOnBothStrands(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	dna := naive.PlainDNA(random, 3000) + "N" + naive.PlainDNA(random, 3000)
	for half := shortestHalf; half <= len(seedShape); half++ {
		for thinning := range maxThinning + 1 {
			s := seed{half, thinning}
			forward, reverse := s.windows(nil, textOf(dna), 0, len(dna)), s.windows(nil, textOf(naive.ReverseComplement(dna)), 0, len(dna))
			if share := len(forward) << thinning; share < 5000 || share > 7000 {
				t.Errorf("%+v: %d windows in 6,000 letters", s, len(forward))
			}
			slices.Reverse(reverse)
			if !slices.EqualFunc(forward, reverse, func(a, b window) bool {
				p := int(a.place >> 1)
				return a.hash>>exactBits == b.hash>>exactBits && p+int(b.place>>1) == len(dna)-s.span() && !strings.Contains(dna[p:p+s.span()], "N")
			}) {
				t.Errorf("%+v: the strands differ", s)
			}
		}
	}
}

func TestHitScoreIsThatOfComparingLetters(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 1000 {
		const span = 20
		a := naive.PlainDNA(random, span+2*flank)
		b := []byte(a)
		for range random.IntN(40) {
			b[random.IntN(len(b))] = 'A'
		}
		// sums returns the score of n letters, and the best of any prefix.
		sums := func(at, step, n int) (sum, best int) {
			for i := range n {
				if sum--; a[at+i*step] == b[at+i*step] {
					sum += 2
				}
				best = max(best, sum)
			}
			return sum, best
		}
		_, left := sums(flank-1, -1, flank)
		middle, _ := sums(flank, 1, span)
		_, right := sums(flank+span, 1, flank)
		for inverted, ref := range map[bool]string{false: a, true: naive.ReverseComplement(a)} {
			if got := scoreHit(textOf(ref), textOf(string(b)), hit{flank, flank, inverted}, span); got != left+middle+right {
				t.Fatalf("%s and %s: %d, want %d", ref, b, got, left+middle+right)
			}
		}
	}
}
