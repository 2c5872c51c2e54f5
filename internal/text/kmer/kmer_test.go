package kmer_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

func pack(letters string) *packed.Text { return naive.Contents(alphabet.DNA, letters).Text }

func TestCanonicalKmersAreTheLesserStrand(t *testing.T) {
	letters := naive.PlainDNA(rand.New(rand.NewPCG(1, 1)), 100)
	text, other := pack(letters), pack(naive.ReverseComplement(letters))
	for k := 1; k <= text.WordLetters(); k++ {
		got := make([]uint64, len(letters)-k+1)
		kmer.Canonical(got, text, 0, k)
		for p := range got {
			if want := min(text.Kmer(p, k), other.Kmer(len(letters)-k-p, k)); got[p] != want {
				t.Fatalf("k %d, position %d: got %x, want %x", k, p, got[p], want)
			}
		}
	}
}

// windowHashes returns the hash of each window's minimizer, in order.
func windowHashes(text *packed.Text, k, w int) (hashes []uint64) {
	kmer.NewSampler(text, packed.ReverseComplement, k, w).Minimizers(0, text.Len(), func(m kmer.Minimizer) {
		hashes = append(hashes, slices.Repeat([]uint64{m.Hash}, m.Windows)...)
	})
	return hashes
}

func TestMinimizersAreTheLeastOfEachWindowOnBothStrands(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 100 {
		letters, k, w := naive.RandomDNA(random, 1, 6000)[0], 1+random.IntN(40), 1+random.IntN(30)
		text := pack(letters)
		var want []uint64
		for start, end := range text.KmerStarts(0, text.Len(), k+w-1) {
			each := windowHashes(pack(letters[start:end+k+w-2]), k, 1)
			for i := range end - start {
				want = append(want, slices.Min(each[i:i+w]))
			}
		}
		got, other := windowHashes(text, k, w), windowHashes(pack(naive.ReverseComplement(letters)), k, w)
		if slices.Reverse(other); !slices.Equal(got, want) || !slices.Equal(other, want) {
			t.Fatalf("k %d, w %d: the minimizers of %s are wrong", k, w, letters)
		}
	}
}
