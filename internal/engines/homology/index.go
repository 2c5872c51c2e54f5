package homology

import (
	"context"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// An Index offers the seeds and chains of a reference to a caller that has many
// queries, or its own rule for which anchors are worth aligning.
//
// Its coordinates are points between two letters of a text. A negative point is
// read on the other strand, as in an Alignment.
type Index struct {
	search
	// present has a bit for the top bits of each hash in the table. It is only
	// made for a reference that is much shorter than the query, where it fits the
	// cache and turns most windows away.
	present     []uint64
	presentDrop uint
}

// IndexOptions trade the sensitivity of an Index for its size and speed.
type IndexOptions struct {
	Options
	Thinning int // one seed in 2^Thinning is kept
	// Chance gives at most 2^-Rarity of the hits and chains that Find allows it.
	Rarity int
}

// NewIndex makes the table of the reference's seeds. The query only sets the thresholds.
func NewIndex(ctx context.Context, job run.Job, genomes Genomes, opts IndexOptions) (*Index, error) {
	x := &Index{search: search{Options: opts.Options, Genomes: genomes, plan: newPlan(genomes, opts.Options), job: job}}
	p := &x.plan
	for p.seed.half < len(seedShape) && math.Ldexp(2*float64(x.Ref.Text.Len()), opts.Rarity) > chanceHits*math.Pow(4, p.seed.weight()) {
		p.seed.half++
	}
	higher := int(float64(opts.Rarity) * p.perBit)
	p.seed.thinning, p.minChain, p.minAnchor = opts.Thinning, p.minChain+higher, p.minAnchor+higher
	var err error
	if x.table, err = newTable(ctx, job, x.Ref.Text, x.plan.seed); err != nil || 4*x.Ref.Text.Len() > x.Query.Text.Len() {
		return x, err
	}
	size := max(bits.Len(uint(len(x.table.entries)))+3, 6)
	if err := job.Memory.Take(1<<size/8, "the table of seeds"); err != nil {
		return nil, err
	}
	x.present, x.presentDrop = run.Alloc[uint64](1<<size/64), uint(64-size)
	var windows []window
	for at := 0; at < x.Ref.Text.Len(); at += windowBatch {
		windows = x.plan.seed.windows(windows[:0], x.Ref.Text, at, min(at+windowBatch, x.Ref.Text.Len()))
		for _, w := range windows {
			x.present[w.hash>>x.presentDrop/64] |= 1 << (w.hash >> x.presentDrop % 64)
		}
	}
	return x, nil
}

// sift drops the windows that are sure not to be in the table.
func (x *Index) sift(windows []window) []window {
	if x.present == nil {
		return windows
	}
	n := 0
	for _, w := range windows {
		bit := w.hash >> (x.presentDrop & 63)
		windows[n] = w
		n += int(x.present[bit/64] >> (bit % 64) & 1)
	}
	return windows[:n]
}

// Criteria returns the scores that suit the genomes, and the limits that were asked for.
func (x *Index) Criteria() Criteria { return x.plan.Criteria }

// Nat returns the score that makes an alignment e times less likely by chance, in
// sequence with equal shares of the four letters.
func (x *Index) Nat() float64 { return 1 / lambda(0.25, x.plan.Scoring.Match, x.plan.Scoring.Mismatch) }

// MinScore returns the score that at most so many chance alignments reach.
func (x *Index) MinScore(expected float64) int {
	area := float64(x.Ref.Text.Len()+1) * float64(x.Query.Text.Len()+1)
	return int(math.Ceil(float64(x.plan.minScore) * math.Log(area/expected) / math.Log(area/chanceRows)))
}

// A Seed stands for all places of the reference that hold one seed.
type Seed struct{ first, count uint32 }

// Count returns the number of places.
func (s Seed) Count() int { return int(s.count) }

// RepeatedSeeds yields the seeds that have at least so many places, from one of
// several parts of the table. It sorts that part, so no search may run meanwhile.
func (x *Index) RepeatedSeeds(part, parts, least int) iter.Seq[Seed] {
	t := x.table
	low := (t.placeBits + exactBits) & 63
	return func(yield func(Seed) bool) {
		for bucket, last := run.Split(len(t.starts)-1, parts, part); bucket < last; bucket++ {
			first, end := int(t.starts[bucket]), int(t.starts[bucket+1])
			if end-first < least {
				continue
			}
			slices.Sort(t.entries[first:end])
			for first+least <= end {
				next := first + 1
				for next < end && (t.entries[next]^t.entries[first])>>low == 0 {
					next++
				}
				if next-first >= least && !yield(Seed{uint32(first), uint32(next - first)}) {
					return
				}
				first = next
			}
		}
	}
}

// AppendCentres appends the centres of a seed's places, each on the strand that
// holds the seed.
func (x *Index) AppendCentres(dst []int, s Seed) []int {
	for _, e := range x.table.entries[s.first:][:s.count] {
		centre := x.table.position(e) + x.plan.seed.half
		if e&1 != 0 {
			centre = -centre
		}
		dst = append(dst, centre)
	}
	return dst
}

func (t *table) position(entry uint64) int { return int(entry & (1<<(t.placeBits&63) - 1) >> 1) }

// Alike reports whether the flanks of two centres of one seed are more alike
// than chance would make them, with some bits of surprise to spare.
func (x *Index) Alike(a, b int, spare float64) bool {
	s := x.plan.seed
	h := hit{max(a, -a) - s.half, max(b, -b) - s.half, (a < 0) != (b < 0)}
	return scoreHit(x.Ref.Text, x.Ref.Text, h, s.span()) >= x.plan.minChain+int(spare*x.plan.perBit)
}

// An Anchor is a point of each text around which they are alike.
type Anchor struct{ Ref, Query int }

// A Seeder finds anchors in an Index, for one goroutine.
type Seeder struct {
	worker
	index *Index
	chain []Anchor
}

// NewSeeder returns a Seeder that asks the budget as it grows.
func (x *Index) NewSeeder() *Seeder {
	own := x.search
	return &Seeder{worker: worker{search: &own}, index: x}
}

// A Region is the part of the reference in which seeds count.
type Region struct {
	From, To int
	Skip     func(position int) bool
	// A seed with more places than this, in all the reference, is not used.
	MostPlaces int
}

// Chains yields the chains between a stretch of a query and a region, about in
// order of score, each with its best anchors first. Unlike Find, it uses up to
// MaxCopies places of a frequent seed, and does not ask it to match more letters.
func (s *Seeder) Chains(query *assembly.Assembly, from, to int, in Region) (iter.Seq[[]Anchor], error) {
	s.Query, s.anchors = query, s.anchors[:0]
	clear(s.diagonals[:])
	batch := 512 << s.plan.seed.thinning
	for at := from; at < to; at += batch {
		s.windows = s.index.sift(s.plan.seed.windows(s.windows[:0], query.Text, at, min(at+batch, to)))
		err := s.lookUpIn(in)
		if err == nil {
			s.anchors, err = run.Grow(s.job.Memory, s.anchors, len(s.hits), "the anchors of a repeat")
		}
		if err != nil {
			return nil, err
		}
		s.scoreHits(from)
	}
	return func(yield func([]Anchor) bool) {
		for chain := range s.chains(s.anchors, &s.plan) {
			s.chain = s.chain[:0]
			for _, a := range chain.anchors {
				s.chain = append(s.chain, Anchor{a.ref, a.query})
			}
			if !yield(s.chain) {
				return
			}
		}
	}, nil
}

// Join returns the alignment that x and y make with the letters between them,
// unless those hold a run of barriers. Both are of the last query, and y ends
// after x and starts after it, in both sequences.
func (s *Seeder) Join(f Frame, x, y pairwise.Path) (joined pairwise.Path, ok bool) {
	if !s.fewBarriers(&piece{Alignment: Alignment{Frame: f, Path: x}}, y) {
		return joined, false
	}
	return pairwise.NewPath(x.RefStart, x.QueryStart, s.bridge(nil, f, x, y).Concat(y.Cigar)), true
}

// lookUpIn fills s.hits for s.windows.
func (s *Seeder) lookUpIn(in Region) (err error) {
	t := s.table
	s.findBuckets()
	hits, low, half := s.hits[:0], (t.placeBits+exactBits)&63, s.plan.seed.half
	for i, window := range s.windows {
		e, entries, room := t.entry(window), t.entries[s.buckets[i][0]:s.buckets[i][1]], s.MaxCopies
		if len(entries) > smallBucket {
			if entries = narrow(entries, e, low); len(entries) > in.MostPlaces {
				continue
			}
		}
		for _, other := range entries {
			if (other^e)>>low != 0 {
				continue
			}
			p := t.position(other)
			if p < in.From || p >= in.To || in.Skip(p+half) {
				continue
			}
			if len(hits) == cap(hits) {
				if hits, err = run.Grow(s.job.Memory, hits, 1, "the hits of a repeat"); err != nil {
					return err
				}
			}
			hits = append(hits, hit{p, int(window.place >> 1), (other^e)&1 != 0})
			if room--; room == 0 {
				break
			}
		}
	}
	s.hits = hits
	return nil
}
