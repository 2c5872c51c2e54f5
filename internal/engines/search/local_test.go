package search

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/testkit/naive/texts"
)

func TestLongestMatchesFollowTheDefinition(t *testing.T) {
	local, crossing := 0, 0
	for seed := range texts.Seeds(500) {
		random := rand.New(rand.NewPCG(seed, 2))
		pick := func(values ...int) int { return values[random.IntN(len(values))] }
		definition := naive.Search{
			Records: naive.RandomDNA(random, 1+random.IntN(3), pick(6, 40, 150, 500)),
			Letters: "ACGT", Mismatches: pick(0, 0, 2), ForwardOnly: random.IntN(6) == 0,
		}
		for range definition.Records {
			definition.Circular = append(definition.Circular, seed%2 == 0 && random.IntN(3) > 0)
		}
		least := pick(1, 3, 8, 20)
		reads := make([]string, 6)
		for i := range reads {
			for range 1 + random.IntN(2) {
				reads[i] += definition.RandomQuery(random, random.IntN(len(definition.Records)), random.IntN(9999), random.IntN(pick(12, 50, 150)), 4, "ACGTACGTN")
			}
			if i%2 == 0 {
				reads[i] = naive.ReverseComplement(reads[i])
			}
		}
		var picks [2][]Hit
		for way, method := range []Method{SuffixArray, FMIndex} {
			x := newIndex(t, alphabet.DNA, definition, Options{MinLocal: least, Method: method, MaxListed: pick(1, 1000)})
			x.limits.deferred, x.limits.bisected, x.limits.narrowed, x.limits.extended = pick(0, 32), pick(0, 10), pick(0, 2, 32), pick(0, 5, 256)
			s, queries, hits := x.NewSearcher(), make([]Query, len(reads)), new(Hits)
			for i, read := range reads {
				testkit.Must(t, x.SetRead(&queries[i], []byte(read)))
			}
			testkit.Must(t, s.Prepare(t.Context(), queries))
			for i, read := range reads {
				testkit.Must(t, s.Find(t.Context(), i, nil, hits))
				want, length := definition.Fits(read), len(read)
				if len(want) == 0 {
					want, length = definition.LongestFits(read, least)
				}
				got, places := fitsOf(t, x, hits)
				best, n := hits.Best()
				if !slices.Equal(got, want) || hits.Places() != len(places) || n > 0 && (hits.Len() != length || !slices.Contains(places, best)) {
					t.Fatalf("seed %d: %q in %+v with %+v: %d of length %d, want %d\n got %v\nwant %v", seed, read, definition, x.Options, hits.Places(), hits.Len(), length, got, want)
				}
				if hits.Local() {
					local, crossing, picks[way] = local+1, crossing+min(len(hits.crossing), 1), append(picks[way], best)
				}
			}
		}
		if !slices.Equal(picks[0], picks[1]) {
			t.Fatalf("seed %d: the way of the search changed the picks from %x to %x", seed, picks[0], picks[1])
		}
	}
	if crossing == 0 || local < 2*crossing {
		t.Errorf("%d reads had local hits, %d of them across an origin", local, crossing)
	}
}

func TestAMillionLongestMatchesAreCountedAndNotHeld(t *testing.T) {
	const n = 1_000_000
	x := newIndex(t, alphabet.DNA, naive.Search{Records: []string{strings.Repeat("A", n)}}, Options{MinLocal: 20, MaxListed: 100})
	s, queries, hits := x.NewSearcher(), make([]Query, 1), new(Hits)
	err := x.SetRead(&queries[0], []byte("GC"+strings.Repeat("T", 70)+"C"+strings.Repeat("A", 70)))
	err = errors.Join(err, s.Prepare(t.Context(), queries), s.Find(t.Context(), 0, nil, hits))
	if best, places := hits.Best(); err != nil || places != n-69 || hits.Len() != 70 || hits.Offset(best) != 73 || len(hits.list) > 0 {
		t.Errorf("%d places of %d letters, %d of them held; error %v", places, hits.Len(), len(hits.list), err)
	}
}
