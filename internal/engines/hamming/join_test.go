package hamming

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/testkit"
	"github.com/suffixer/suffixer/internal/testkit/naive"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// A collector lists pairs of windows, each as its two starts in one number.
type collector struct {
	mu    sync.Mutex
	pairs []uint64
}

func (c *collector) Pair(a, b *Class) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, x := range a.Starts {
		for _, y := range b.Starts {
			if a != b || x < y {
				c.pairs = append(c.pairs, min(x, y)<<32|max(x, y))
			}
		}
	}
	return nil
}

func (*collector) Done([]Class) error { return nil }

func naiveJoin(j Join) (pairs []uint64) {
	text := j.Text.Packed()
	var starts []int
	for p := range text.Len() {
		if text.Reach(p, j.Length) == j.Length && j.Text.IsStart(p) && j.sampled(p) {
			starts = append(starts, p)
		}
	}
	for i, a := range starts {
		for _, b := range starts[i+1:] {
			if packed.Mismatches(text, a, text, b, j.Length, j.Mismatches) <= j.Mismatches && (j.Label(a) != j.Label(b) || j.Label(a) == NoLabel) {
				pairs = append(pairs, uint64(a)<<32|uint64(b))
			}
		}
	}
	return pairs
}

func randomJoin(t *testing.T, random *rand.Rand) Join {
	j := Join{Length: 1 + random.IntN(1<<(2+random.IntN(7))), Mismatches: 1 + random.IntN(1+random.IntN(MaxMismatches))}
	molecules := naive.RandomMolecules(random, 1+random.IntN(3), 300)
	if random.IntN(2) == 0 { // a family of copies, for groups that split again and again
		unit := naive.PlainDNA(random, 1+random.IntN(12))
		molecules = append(molecules, naive.Molecule{Letters: strings.Repeat(unit, (j.Length+400)/len(unit))})
	}
	naive.Substitute(random, molecules, 2+random.IntN(2*j.Length/j.Mismatches+1))
	a, opposite := alphabet.DNA, packed.Orientation(min(random.IntN(6), 3))
	if random.IntN(4) == 0 {
		a, opposite = alphabet.Protein, opposite&packed.Reverse
	}
	j.BothStrands = opposite == packed.ReverseComplement
	var err error
	layout := strands.Options{Opposite: opposite, Reach: j.Length}
	j.Text, err = strands.New(t.Context(), run.Job{}, layout, naive.GenomeOf(a, run.Job{}, molecules).Assembly())
	testkit.Must(t, err)
	labels := [][]Label{{NoLabel}, {0, NoLabel}, {3, 3, 3, 3, 3, 3, 1, NoLabel}, {0, 1, 2}}[random.IntN(4)]
	j.Label = func(start int) Label { return labels[start%len(labels)] }
	if random.IntN(8) == 0 {
		j.Sample = Sample{Every: 2, Seed: random.Uint64()}
	}
	return j
}

func TestJoinFindsEachClosePairOnce(t *testing.T) {
	seeds := uint64(120)
	if testing.Short() {
		seeds /= 10
	}
	for seed := range seeds {
		random := rand.New(rand.NewPCG(seed, 1))
		j, tune := randomJoin(t, random), defaultTuning
		if seed%4 > 0 {
			tune = tuning{
				longWindow: random.IntN(3), bucketSize: 1 << (3 + random.IntN(8)), filtered: 1 << random.IntN(20), smallGroup: 1 + random.IntN(4), bufferShare: 1 + random.IntN(30),
			}
		}
		var got collector
		testkit.Must(t, j.run(t.Context(), run.Job{Threads: 1 + random.IntN(3)}, tune, func() Visitor { return &got }))
		slices.Sort(got.pairs)
		if want := naiveJoin(j); !slices.Equal(got.pairs, want) {
			t.Fatalf("seed %d, length %d, %d mismatches, %+v: got %d pairs, want %d", seed, j.Length, j.Mismatches, tune, len(got.pairs), len(want))
		}
	}
}

// The filter is complete only if every way to place K mismatches in a sketch leaves
// one mask untouched.
func TestKeySetsMissNoPlacingOfMismatches(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for most := 1; most <= MaxMismatches; most++ {
		s := newShape(packed.DNAShift, 2*most+4+random.IntN(40), most)
		for _, set := range s.keySets() {
			for range 2000 {
				var differ uint64
				for range most {
					differ |= (1 + random.Uint64N(3)) << (2 * random.IntN(s.sketch))
				}
				if !slices.ContainsFunc(set.masks, func(mask uint64) bool { return mask&differ == 0 }) {
					t.Fatalf("%+v: %x touches all %d masks", s, differ, len(set.masks))
				}
			}
		}
	}
}

type canceller struct {
	collector
	cancel context.CancelFunc
}

func (c *canceller) Pair(_, _ *Class) error {
	c.cancel()
	return nil
}

// One bucket holds hours of work here.
func TestJoinStopsInsideABucket(t *testing.T) {
	g := naive.GenomeOf(alphabet.DNA, run.Job{}, []naive.Molecule{{Letters: naive.PlainDNA(rand.New(rand.NewPCG(1, 3)), 500_000)}})
	text, err := strands.New(t.Context(), run.Job{}, strands.Options{}, g.Assembly())
	testkit.Must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	j := Join{Text: text, Length: 10, Mismatches: 10, Label: func(int) Label { return NoLabel }}
	if err := j.Run(ctx, run.Job{}, func() Visitor { return &canceller{cancel: cancel} }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
