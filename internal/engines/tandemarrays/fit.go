package tandemarrays

// A seed becomes an array in steps that each cost more than the one before, and
// that each turn most of what is left away. The copy before the seed serves as a
// draft of the unit. If the neighbouring copies align to it, they vote for a
// consensus. Aligning and voting then alternate, over a reach that grows until
// the array ends, so that a long array is walked little more than once.

import "bytes"

// A candidate is an array that may yet give way to a better one.
type candidate struct {
	span
	unit []byte // codes, turned to start where the array does
	Columns
	alike bool // it has the least identity
	cut   bool // it may go on past the bounds that it was given
}

// gain is the score less what any sequence scores against itself as the unit.
func (c *candidate) gain() int { return c.score() - matchScore*len(c.unit) }

// density is the gain of one letter.
func (c *candidate) density() float64 { return float64(c.gain()) / float64(c.length()) }

// shortestArray returns the length of two copies. The second may lack 15 % of its
// letters: TRF reports such arrays, and they hold a tenth of its bases in E. coli.
func shortestArray(period int) int { return 2*period - 3*period/20 }

// A fitter turns seeds into candidates.
type fitter struct {
	aligner
	composition composition
	opts        Options
	tally       tally
	unit, spare []byte
}

// firstReach returns how far from its seed an array is followed at first.
func firstReach(period int) int { return 4*period + 256 }

// A drafting is a way to align the copies around a seed to one of them.
type drafting struct {
	scoring
	drop, leastScore int
}

var (
	// Most arrays show with the scores that suit a consensus.
	quickDraft = drafting{consensusScoring, 14, 20}
	// Copies that are 75 % like their consensus are only 58 % like each other. Scores
	// that let them align also carry far into unrelated sequence, so they cost more.
	patientDraft = drafting{scoring{mismatch: 2, gap: 5}, 20, 50}
)

// setDraft takes the period letters before pos for the unit.
func (f *fitter) setDraft(pos, period int, how drafting) {
	f.unit = append(f.unit[:0], f.seq.read(span{pos - period, pos})...)
	if bytes.IndexByte(f.unit, barrier) >= 0 {
		f.unit = bytes.ReplaceAll(f.unit, []byte{barrier}, []byte{0})
	}
	f.setUnit(f.unit, how.scoring, min(how.drop+period/6, 60))
	f.widenFrom = f.drop
}

// draft aligns the copies around a seed to the one before it. If they look like an
// array, it leaves their votes in f.tally. It returns where the likeness ends,
// and its score.
func (f *fitter) draft(pos, period int, bounds span, how drafting) (end, score int, ok bool) {
	f.setDraft(pos, period, how)
	reach := span{pos, pos}.grown(firstReach(period)).within(bounds)
	right := f.extend(point{pos, 0}, reach.end, nil)
	left := f.extend(point{pos - period, 0}, reach.start, nil)
	// Against their consensus, the copies will score and reach somewhat more.
	score, length := left.score+right.score, right.pos-left.pos
	if score < how.leastScore || score+matchScore*period < f.leastCore()*3/4 || length < shortestArray(period)-period/8 {
		return right.pos, score, false
	}
	f.tally.reset(f.unit, left.point, pos)
	f.extend(left.point, right.pos, f.tally.add)
	return right.pos, score, true
}

// propose leaves in f.unit a first consensus of the copies around a seed, starting
// at f.tally.anchor, if they look like an array. It returns where their likeness ends.
func (f *fitter) propose(pos, period int, steady bool, bounds span) (end int, ok bool) {
	end, score, ok := f.draft(pos, period, bounds, quickDraft)
	if ok {
		return end, f.takeConsensus()
	}
	// A few long copies give few seeds, but align for more than a seed's length.
	if !steady && (period < 40 || score < 30) {
		return end, false
	}
	if _, _, ok := f.draft(pos, period, bounds, patientDraft); !ok || !f.takeConsensus() {
		return end, false
	}
	// Weak copies drop out early against one of them, so they vote once more.
	anchor := f.tally.anchor.pos
	f.setUnit(f.unit, patientDraft.scoring, f.drop)
	f.vote(anchor, span{anchor, anchor}.grown(firstReach(period)).within(bounds))
	return end, f.takeConsensus()
}

// takeConsensus makes the consensus of f.tally the unit, and reports whether there is one.
func (f *fitter) takeConsensus() bool {
	f.spare, _ = f.tally.consensus(f.spare, f.opts.MaxPeriod)
	f.unit, f.spare = f.spare, f.unit
	return len(f.unit) > 0
}

// vote aligns both ways from the unit's first letter at anchor, and leaves the votes
// of that alignment in f.tally. It returns both ends.
func (f *fitter) vote(anchor int, window span) (left, right extension) {
	left = f.extend(point{anchor, 0}, window.start, nil)
	left.point = f.firstMatch(left.point, window.end)
	f.tally.reset(f.unit, left.point, anchor)
	return left, f.extend(left.point, window.end, f.tally.add)
}

const (
	// mostRounds bounds the votes at one reach, since they may never settle.
	mostRounds = 6
	// An array of more letters than longArray is not aligned again for a change that
	// would mend less than one column in negligible.
	longArray, negligible = 20_000, 500
)

// dropFor returns how far an alignment's score may fall. A strong array with a
// long unit may cross a longer gap.
func dropFor(period, gain int) int {
	return min(30+max(gain, 0)/4, min(50+max(gain, 0)/64, 80)+period/2, 250)
}

// refine aligns to a unit whose first letter stands at anchor, and improves the
// unit until it settles. The array is first followed for reach letters each way,
// and further only as long as promising allows. ok reports whether it is significant.
func (f *fitter) refine(unit []byte, anchor, gain, reach int, bounds span, promising func(*candidate) bool) (c candidate, ok bool) {
	f.unit = append(f.unit[:0], unit...)
	window := span{anchor, anchor}.grown(reach).within(bounds)
	for round := 1; ; round++ {
		f.unit = primitiveRoot(f.unit)
		drop := dropFor(len(f.unit), gain)
		f.setUnit(f.unit, consensusScoring, drop)
		left, right := f.vote(anchor, window)
		c = candidate{span: span{left.pos, right.pos}, unit: f.unit}
		c.Columns, _ = f.tally.counts()
		gain, c.alike = c.gain(), c.reaches(f.opts.identity())
		var margin int
		f.spare, margin = f.tally.consensus(f.spare, f.opts.MaxPeriod)
		if len(f.spare) == 0 || c.length() <= len(c.unit) || f.ctx.Err() != nil {
			return c, false
		}
		rounds, settled := mostRounds, margin <= 0
		if c.length() > longArray {
			rounds, settled = mostRounds/2, margin < c.length()/negligible
		}
		switch {
		case left.cut && window.start > bounds.start || right.cut && window.end < bounds.end:
			if !promising(&c) {
				return c, false
			}
			if reach *= 8; settled && c.length() > 32*len(c.unit) {
				reach = bounds.length()
			}
			window, round = window.grown(reach).within(bounds), 0
		case round >= rounds || settled && f.tally.lowest == 0 && dropFor(len(c.unit), gain) < drop+drop/2:
			whole := extent(f.seq.record)
			c.cut = left.cut && window.start > whole.start || right.cut && window.end < whole.end
			return f.accept(c, left.phase)
		}
		f.unit, f.spare, anchor = f.spare, f.unit, f.tally.anchor.pos
	}
}

// accept judges the candidate whose alignment is in f.tally and starts at phase, and
// gives it a unit of its own.
func (f *fitter) accept(c candidate, phase int) (candidate, bool) {
	core := span{f.tally.core.start.pos, f.tally.core.end}
	switch {
	case c.length() >= shortestArray(len(c.unit)) && f.significant():
		c.unit = rotated(c.unit, phase)
		return c, true
	case f.hasCore() && core.length() < c.length():
		// Among few letters, an alignment may gain in score while it loses in bits.
		return f.refit(&c, f.tally.core.start, core)
	}
	return c, false
}

// refit follows a candidate to its ends within other bounds, which are final, from
// a point of its alignment.
func (f *fitter) refit(c *candidate, from point, bounds span) (candidate, bool) {
	fitted, ok := f.refine(rotated(c.unit, from.phase), from.pos, c.gain(), bounds.length(), bounds, nil)
	fitted.cut = false
	return fitted, ok
}

// follow aligns a candidate again, from its start to a limit.
func (f *fitter) follow(c *candidate, limit int, visit func([]column)) extension {
	f.setUnit(c.unit, consensusScoring, dropFor(len(c.unit), c.gain()))
	return f.extend(point{c.start, 0}, limit, visit)
}

// firstMatch moves along a diagonal to a pair of equal letters. Only an anchor
// that a new unit has left behind needs to move.
func (f *fitter) firstMatch(p point, limit int) point {
	for _, letter := range f.seq.read(span{p.pos, min(p.pos+narrowBand, limit)}) {
		if letter == f.unit[p.phase] {
			return p
		}
		p = p.after(paired, len(f.unit))
	}
	return point{limit, 0}
}
