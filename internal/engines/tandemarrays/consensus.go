package tandemarrays

import (
	"slices"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// votes are what the copies of an array hold at one letter of its unit.
type votes struct {
	letters  [barrier + 1]int
	deleted  int
	inserted [barrier + 1]int // the first letter of each insertion before this one
}

// A tally follows an alignment from its start, and counts what it holds.
type tally struct {
	unit  []byte
	votes []votes
	leads []int // of each letter of a consensus over its absence
	at    point
	gaps  int
	// lowest is the least score so far. Below 0, the alignment started too early.
	score, lowest int
	// inInsertion is set after an inserted letter.
	inInsertion bool

	// The middle of the longest run of matches near the last anchor is the next: a
	// point that an alignment to a better unit will pass too.
	anchor          point
	near            span
	run, longestRun int

	// core is the best part under stricter scores, and latest the best that ends here.
	core, latest part
}

// A part is a stretch of an alignment.
type part struct {
	start      point
	end, score int
}

func (t *tally) reset(unit []byte, start point, anchor int) {
	*t = tally{unit: unit, votes: run.Zeroed(t.votes, len(unit)), leads: t.leads, at: start, anchor: start, near: span{anchor, anchor}.grown(len(unit) + 16)}
}

func (t *tally) add(columns []column) {
	for _, c := range columns {
		here := &t.votes[t.at.phase]
		if c.kind() == paired && c.code() == t.unit[t.at.phase] {
			t.score += matchScore
			if t.latest.score <= 0 {
				t.latest = part{start: t.at}
			}
			if t.latest.score += matchScore; t.latest.score > t.core.score {
				t.core = part{t.latest.start, t.at.pos + 1, t.latest.score}
			}
			if t.run++; t.run > t.longestRun && t.near.start <= t.at.pos && t.at.pos < t.near.end {
				t.longestRun = t.run
				t.anchor = point{t.at.pos - t.run/2, t.at.phase - t.run/2}
			}
		} else {
			t.run, t.latest.score = 0, t.latest.score-corePenalty
			if t.score -= consensusScoring.mismatch; c.kind() != paired {
				t.score -= consensusScoring.gap - consensusScoring.mismatch
			}
			t.lowest = min(t.lowest, t.score)
		}
		switch c.kind() {
		case paired:
			here.letters[c.code()]++
		case deleted:
			here.deleted++
			t.gaps++
		case inserted:
			if !t.inInsertion {
				here.inserted[c.code()]++
			}
			t.gaps++
		}
		t.inInsertion = c.kind() == inserted
		t.at = t.at.after(c, len(t.unit))
	}
}

// after returns the point that follows a column.
func (p point) after(c column, period int) point {
	if c.kind() != deleted {
		p.pos++
	}
	if c.kind() != inserted {
		if p.phase++; p.phase == period {
			p.phase = 0
		}
	}
	return p
}

// counts returns the columns of each kind, and how many matches are C or G.
func (t *tally) counts() (c Columns, matchedGC int) {
	for i, letter := range t.unit {
		matches := t.votes[i].letters[letter]
		c.Matches += matches
		c.Mismatches += sum(&t.votes[i].letters) - matches
		matchedGC += matches * isGC(letter)
	}
	c.Gaps = t.gaps
	return c, matchedGC
}

// consensus returns the unit that most copies vote for, starting at the anchor, in
// the memory of dst. margin is by how many votes that beats the present unit, which
// wins ties. A unit that is barely longer than maxPeriod loses its weakest letters.
func (t *tally) consensus(dst []byte, maxPeriod int) (unit []byte, margin int) {
	unit, t.leads = dst[:0], t.leads[:0]
	phase := packed.Modulo(t.anchor.phase, len(t.unit))
	for range t.unit {
		here, present := &t.votes[phase], t.unit[phase]
		if lead := sum(&here.letters) + here.deleted - 2*t.pooled(phase, deleted); lead >= 0 {
			letter := commonest(&here.letters, present)
			unit, t.leads = append(unit, letter), append(t.leads, lead)
			margin += here.letters[letter] - here.letters[present]
		} else {
			margin -= lead
		}
		if phase++; phase == len(t.unit) {
			phase = 0
		}
		next := &t.votes[phase]
		if lead := 2*t.pooled(phase, inserted) - sum(&next.letters) - next.deleted; lead > 0 {
			unit, t.leads = append(unit, commonest(&next.inserted, 0)), append(t.leads, lead)
			margin += lead
		}
	}
	for len(unit) > maxPeriod && len(unit) <= maxPeriod+min(maxPeriod/50, 64) {
		weakest := slices.Index(t.leads, slices.Min(t.leads))
		margin -= t.leads[weakest]
		unit, t.leads = slices.Delete(unit, weakest, weakest+1), slices.Delete(t.leads, weakest, weakest+1)
	}
	return unit, margin
}

// pooled returns the votes for a gap of one kind at a letter. Among mismatches, the
// copies place one gap at different letters, so that none has a majority. The letter
// with most votes therefore gets those of its neighbours, less the opposite gaps.
func (t *tally) pooled(phase int, kind column) int {
	const neighbours = 4
	count := func(phase int) (same, opposite int) {
		v := &t.votes[packed.Modulo(phase, len(t.votes))]
		if kind == inserted {
			return sum(&v.inserted), v.deleted
		}
		return v.deleted, sum(&v.inserted)
	}
	own, _ := count(phase)
	if own < 2 || len(t.votes) <= 2*neighbours {
		return own
	}
	pool := 0
	for i := -neighbours; i <= neighbours; i++ {
		same, opposite := count(phase + i)
		if same > own || same == own && i < 0 {
			return own
		}
		pool += same - opposite
	}
	return max(own, pool)
}

func sum(counts *[barrier + 1]int) int {
	return counts[0] + counts[1] + counts[2] + counts[3] + counts[barrier]
}

// commonest returns the letter with the highest count, and favourite on a tie.
func commonest(counts *[barrier + 1]int, favourite byte) byte {
	for letter := range byte(barrier) {
		if counts[letter] > counts[favourite] {
			favourite = letter
		}
	}
	return favourite
}

// primitiveRoot returns the shortest unit of which unit is whole copies.
func primitiveRoot(unit []byte) []byte {
	for period := 1; 2*period <= len(unit); period++ {
		if unit[period] == unit[0] && len(unit)%period == 0 && slices.Equal(unit[period:], unit[:len(unit)-period]) {
			return unit[:period]
		}
	}
	return unit
}

// rotated returns a copy of unit that starts at phase.
func rotated(unit []byte, phase int) []byte { return slices.Concat(unit[phase:], unit[:phase]) }
