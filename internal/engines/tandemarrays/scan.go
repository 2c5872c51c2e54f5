package tandemarrays

// A chunk is scanned at one scale after another, short periods first. Inside an
// array nearly every letter is a seed, for the period and for its multiples, so
// time stays linear only because those that cannot lead to a better array are
// turned away at once.

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// A scanner finds the candidates of one chunk at a time.
type scanner struct {
	fitter
	seeders []*seeder
	bounds  span
	found   []candidate
	// owners holds, for each position in bounds, the number from 1 of the best
	// candidate that covers it.
	owners []int32
	// fits counts, for each tile of bounds, the seeds of this scale that were refined over it.
	fits []int32
}

// Among few letters, many periods fit about equally well and none owns the place.
// Only the first few are tried, which bounds the work for a letter in any text.
const tile, mostFits = 32, 5

// marginFor returns how far outside its chunk an array is followed.
func marginFor(maxPeriod int) int { return 4*maxPeriod + 512 }

// scan returns the candidates that have a seed in a chunk. They last until the next call.
func (s *scanner) scan(ctx context.Context, record *assembly.Record, chunk span) []candidate {
	s.ctx = ctx
	s.bounds = chunk.grown(marginFor(s.opts.MaxPeriod)).within(extent(record))
	s.seq.open(record, s.bounds)
	s.found = s.found[:0]
	s.owners = run.Zeroed(s.owners, s.bounds.length())
	for _, seeder := range s.seeders {
		s.fits = run.Zeroed(s.fits, s.bounds.length()/tile+1)
		scanned := span{chunk.start - 2*seeder.longest, chunk.end}.within(s.bounds)
		seeder.scan(s.seq.read(scanned), chunk.start-scanned.start, func(index, distance int, steady bool) int {
			return s.try(scanned.start+index, distance, steady) - scanned.start
		})
	}
	return s.found
}

// try follows a seed, and returns the position before which another at about
// that distance would lead to nothing new.
func (s *scanner) try(pos, distance int, steady bool) (resume int) {
	if pos-distance < s.bounds.start || shortestArray(distance) > s.seq.record.Length+distance/8 {
		return pos
	}
	promising := func(*candidate) bool { return true }
	if number := s.owners[pos-s.bounds.start]; number > 0 {
		owner := s.found[number-1]
		// Each failure waits longer, so a long array sees few of them.
		later := min(pos+2*(pos-owner.start), owner.end)
		switch {
		case similar(distance, len(owner.unit)):
			return owner.end
		case pos-distance < owner.start:
			return min(owner.start+distance, owner.end)
		case distance > len(owner.unit):
			if resume = later; !s.mayBeat(pos, distance, &owner) {
				return resume
			}
		}
		promising = func(c *candidate) bool {
			// Its first copy gains nothing, which will matter less when it is longer.
			return c.length() <= len(owner.unit) || float64(c.gain()) > owner.densityToBeat(len(c.unit))*float64(c.length()-len(c.unit))
		}
	}
	if s.fits[(pos-s.bounds.start)/tile] >= mostFits {
		return max(resume, pos)
	}
	end, ok := s.propose(pos, distance, steady, s.bounds)
	if !ok {
		return max(resume, end)
	}
	c, ok := s.refine(s.unit, s.tally.anchor.pos, 0, firstReach(distance), s.bounds, promising)
	if ok && len(c.unit) <= s.opts.MaxPeriod {
		s.keep(c)
	}
	for i := (min(c.start, pos) - s.bounds.start) / tile; i <= (max(c.end-1, pos)-s.bounds.start)/tile; i++ {
		s.fits[i]++
	}
	if !ok && c.length() < firstReach(distance) {
		// A weak likeness may have run on through a real array of another unit.
		return max(resume, min(c.end, pos+distance+tile))
	}
	return max(resume, c.end)
}

// mayBeat reports whether the copies at a seed are alike enough for an array that
// is better than the one in which it lies.
func (s *scanner) mayBeat(pos, period int, owner *candidate) bool {
	needed := owner.densityToBeat(period)
	if needed >= matchScore {
		return false
	}
	const sample = 256
	limit := min(owner.end, pos+sample)
	s.setDraft(pos, period, patientDraft)
	// Copies lose about twice as much against each other as against their consensus.
	return float64(s.extend(point{pos, 0}, limit, nil).score) >= (2*needed-matchScore)*float64(limit-pos)
}

// keep adds a candidate, which owns the positions where it is the best.
func (s *scanner) keep(c candidate) {
	s.found = append(s.found, c)
	owners := s.owners[c.start-s.bounds.start : c.end-s.bounds.start]
	rival, wins := int32(0), true
	for i, number := range owners {
		if number != rival {
			rival, wins = number, number == 0 || c.density() > s.found[number-1].densityToBeat(len(c.unit))
		}
		if wins {
			owners[i] = int32(len(s.found))
		}
	}
}
