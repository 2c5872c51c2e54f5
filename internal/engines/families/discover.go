package families

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// Seeds wait in tiers, by the logarithm of their unclaimed places, and the highest
// tier goes first. Threads draft a batch of families from the same claims. The
// drafts are then taken in order, and one is dropped if an earlier one has claimed
// its copies. Nothing in this depends on the number of threads.
const (
	leastBatch, mostBatch = 2, 128
	siftBatch             = 1 << 14 // seeds that are sifted at a time
	siftTask              = 256
	// A family claims its copies in shards of the genome, of about this many.
	shardCopies, mostShards = 1000, 64
)

// A discovery is the search for consensus sequences.
type discovery struct {
	*search
	index    *homology.Index
	claims   claims
	drafters []*drafter
	centres  [][]int // scratch for each drafter

	tiers [32][]homology.Seed
	batch int
	found []consensus
}

// A consensus is a family that has claimed its copies.
type consensus struct {
	codes []byte
	depth float64
}

const smallGenome = 1 << 23

// thinningFor returns the logarithm of the step at which a text's seeds are
// sampled.
func thinningFor(letters int) int {
	switch {
	case letters > 1<<30:
		return 3
	case letters > 1<<25:
		return 2
	case letters > smallGenome:
		return 1
	default:
		return 0
	}
}

// tableBytes returns about how much memory the table of a text's seeds takes.
func tableBytes(a *assembly.Assembly) int64 {
	return 10 * int64(a.Text.Len()>>thinningFor(a.Text.Len()))
}

// discoveryBytes returns about how much memory discover takes: a third as much
// for the repeated seeds as for the table, or two thirds if pairs count.
func (s *search) discoveryBytes() int64 {
	return claimsBytes(s.genome) + s.threadBytes() + tableBytes(s.genome)*int64(7-s.leastPlaces())/3
}

// leastPlaces returns how many a seed needs. Few old copies seldom share a seed
// among three. In a large genome, trying the pairs would take as long as all else.
func (s *search) leastPlaces() int {
	if s.genome.Text.Len() <= smallGenome {
		return 2
	}
	return s.support()
}

// discover returns consensus sequences, the one with the deepest cover of copies first.
func (s *search) discover(ctx context.Context) ([][]byte, error) {
	d, err := s.newDiscovery(ctx)
	if err != nil {
		return nil, err
	}
	top := len(d.tiers) - 1
	for top > 0 && len(d.tiers[top]) == 0 {
		top--
	}
	for tier := top; tier > 0; tier-- {
		for seeds := range slices.Chunk(d.tiers[tier], siftBatch) {
			s.job.Progress.Report("finding families", top-tier, top)
			if seeds, err = d.sift(ctx, seeds, tier); err == nil {
				err = d.draftAll(ctx, seeds, tier)
			}
			if err != nil {
				return nil, err
			}
		}
		d.tiers[tier] = nil
	}
	s.job.Progress.Report("finding families", top, top)
	slices.SortStableFunc(d.found, func(a, b consensus) int { return cmp.Compare(b.depth, a.depth) })
	drafts := make([][]byte, len(d.found))
	for i, c := range d.found {
		drafts[i] = c.codes
	}
	return drafts, nil
}

func tierOf(places int) int { return bits.Len(uint(places - 1)) }

func (s *search) newDiscovery(ctx context.Context) (*discovery, error) {
	if err := s.job.Memory.Take(claimsBytes(s.genome)+s.threadBytes(), "finding families"); err != nil {
		return nil, err
	}
	d := &discovery{search: s, claims: newClaims(s.genome, s.arrays.periodic), batch: leastBatch}
	// A rough consensus is further from its copies than the finished one will be.
	identity := max(s.MinIdentity-(100-s.MinIdentity)/6, min(s.MinIdentity, 65))
	var err error
	d.index, err = homology.NewIndex(ctx, s.job, homology.Genomes{Ref: s.genome, Query: s.genome}, homology.IndexOptions{Options: homology.Options{
		Limits: pairwise.Limits{Identity: identity, MinColumns: 100}, MaxCopies: 4 * shardCopies, ForwardOnly: s.ForwardOnly,
	}, Thinning: thinningFor(s.genome.Text.Len())})
	if err != nil {
		return nil, err
	}
	for range s.job.Workers() {
		d.drafters = append(d.drafters, &drafter{
			aligner: newAligner(s.genome, d.index, identity, chanceRecruits), extender: extender{claims: d.claims},
			seeder: d.index.NewSeeder(), support: s.support(),
		})
	}
	d.centres = make([][]int, len(d.drafters))

	const parts = 256
	lead := 2 * len(d.drafters)
	seeds := make([][]homology.Seed, lead)
	return d, run.Ordered(ctx, len(d.drafters), parts, lead, func(_, part int) error {
		seeds[part%lead] = slices.AppendSeq(seeds[part%lead][:0], d.index.RepeatedSeeds(part, parts, d.leastPlaces()))
		return nil
	}, func(part int) error {
		for _, seed := range seeds[part%lead] {
			if err := d.wait(seed, tierOf(seed.Count())); err != nil {
				return err
			}
		}
		return nil
	})
}

func (d *discovery) wait(seed homology.Seed, tier int) (err error) {
	if d.tiers[tier], err = run.Grow(d.job.Memory, d.tiers[tier], 1, "the repeated seeds"); err == nil {
		d.tiers[tier] = append(d.tiers[tier], seed)
	}
	return err
}

// unclaimed returns the centres of a seed that are not claimed, in a worker's scratch.
func (d *discovery) unclaimed(worker int, seed homology.Seed) []int {
	d.centres[worker] = d.index.AppendCentres(d.centres[worker][:0], seed)
	centres := slices.DeleteFunc(d.centres[worker], func(centre int) bool { return !d.claims.untried(max(centre, -centre)) })
	if d.ForwardOnly && len(centres) > 0 {
		inverted := 0
		for _, centre := range centres {
			inverted += int(uint(centre) >> (bits.UintSize - 1))
		}
		centres = slices.DeleteFunc(centres, func(centre int) bool { return (centre < 0) != (2*inverted > len(centres)) })
		for i, centre := range centres {
			centres[i] = max(centre, -centre)
		}
	}
	return centres
}

// alike keeps the centres whose flanks are like those of one of their neighbours
// in the list. The others hold the seed by chance.
func (d *discovery) alike(centres []int) []int {
	centres = thin(centres, 64)
	// Pairs are many, and have only one test to pass.
	marks, spare := uint64(0), 0.0
	if len(centres) == 2 {
		spare = 5
	}
	for i, centre := range centres {
		for k := i + 1; k < min(i+5, len(centres)); k++ {
			if pair := uint64(1)<<i | 1<<k; marks&pair != pair && d.index.Alike(centre, centres[k], spare) {
				marks |= pair
			}
		}
	}
	kept := centres[:0]
	for ; marks != 0; marks &= marks - 1 {
		kept = append(kept, centres[bits.TrailingZeros64(marks)])
	}
	return kept
}

// sift keeps the seeds that are worth a draft now. Those that have lost places go
// to a lower tier.
func (d *discovery) sift(ctx context.Context, seeds []homology.Seed, tier int) ([]homology.Seed, error) {
	tiers := make([]uint8, len(seeds))
	err := run.For(ctx, len(d.drafters), (len(seeds)+siftTask-1)/siftTask, func(worker, task int) error {
		for i := task * siftTask; i < min((task+1)*siftTask, len(seeds)); i++ {
			centres := d.unclaimed(worker, seeds[i])
			if n := len(centres); n >= d.leastPlaces() && (tierOf(n) < tier || len(d.alike(centres)) >= max(d.leastPlaces(), min(n, 64)/4)) {
				tiers[i] = uint8(tierOf(n))
			}
		}
		return nil
	})
	kept := seeds[:0]
	for i, seed := range seeds {
		if int(tiers[i]) == tier {
			kept = append(kept, seed)
		} else if tiers[i] > 0 {
			err = cmp.Or(err, d.wait(seed, int(tiers[i])))
		}
	}
	return kept, err
}

// draftAll makes families of the seeds that are still in their tier when their turn comes.
func (d *discovery) draftAll(ctx context.Context, seeds []homology.Seed, tier int) error {
	var batch []homology.Seed
	for i, seed := range seeds {
		switch n := len(d.unclaimed(0, seed)); {
		case n < d.leastPlaces():
		case tierOf(n) == tier:
			batch = append(batch, seed)
		default:
			if err := d.wait(seed, tierOf(n)); err != nil {
				return err
			}
		}
		if len(batch) >= d.batch || i == len(seeds)-1 {
			if err := d.draftBatch(ctx, batch, tier); err != nil {
				return err
			}
			batch = batch[:0]
		}
	}
	return nil
}

func (d *discovery) draftBatch(ctx context.Context, seeds []homology.Seed, tier int) error {
	drafts := make([]draft, len(seeds))
	err := run.For(ctx, len(d.drafters), len(seeds), func(worker, i int) (err error) {
		centres := d.unclaimed(worker, seeds[i])
		slices.SortFunc(centres, func(a, b int) int { return max(a, -a) - max(b, -b) })
		sample, scale := d.shard(0, 1, tier), 1.0
		if len(centres) > sampleSeeds {
			first := (len(centres) - sampleSeeds) / 2
			scale, centres = float64(len(centres))/sampleSeeds, centres[first:first+sampleSeeds]
			from, to := centres[0], centres[sampleSeeds-1]
			sample.From, sample.To = max(from, -from)-flankStage, max(to, -to)
		}
		drafts[i], err = d.drafters[worker].build(ctx, d.alike(centres), sample, scale)
		return err
	})
	wasted := 0
	for i := range drafts {
		if err != nil {
			return err
		}
		free := 0
		for _, p := range drafts[i].places {
			free += d.claims.free(p)
		}
		if 2*free < drafts[i].free {
			wasted++
			continue
		}
		err = d.accept(ctx, &drafts[i], tier)
	}
	// Seeds of one family in one batch are work in vain.
	if 4*wasted > len(seeds) {
		d.batch = max(d.batch/2, leastBatch)
	} else if 8*wasted <= len(seeds) {
		d.batch = min(d.batch+d.batch/4+1, mostBatch)
	}
	return err
}

// shard returns the unclaimed part of one of n pieces of the genome. Seeds far
// above a tier are of earlier families or of simple sequence, and are not used.
func (d *discovery) shard(i, n, tier int) homology.Region {
	from, to := run.Split(d.genome.Text.Len(), n, i)
	return homology.Region{From: from, To: to, Skip: d.claims.claimed, MostPlaces: 128 + 8<<tier}
}

// accept lets a draft claim all its copies, and keeps it if it is a family.
func (d *discovery) accept(ctx context.Context, f *draft, tier int) error {
	if f.scale > 1 {
		n := min(2*int(math.Ceil(f.scale*float64(len(f.places))/(2*shardCopies))), mostShards)
		shards := make([][]assembly.Place, n)
		if err := run.For(ctx, len(d.drafters), n, func(worker, i int) error {
			w := d.drafters[worker]
			err := w.search(ctx, f.consensus, d.shard(i, n, tier))
			for j := range w.copies {
				shards[i] = append(shards[i], placeOf(&w.copies[j]))
			}
			return err
		}); err != nil {
			return err
		}
		f.places = slices.Concat(shards...)
	}
	bases, by := 0, lowest
	if f.consensus == nil {
		by = tried
	}
	for _, p := range f.places {
		bases += p.End - p.Start
	}
	if len(f.consensus) >= d.shortest() {
		depth := float64(bases) / float64(len(f.consensus))
		by, d.found = rankOf(depth), append(d.found, consensus{f.consensus, depth})
	}
	for _, p := range f.places {
		d.claims.claim(p, by)
	}
	return nil
}
