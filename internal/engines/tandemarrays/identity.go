package tandemarrays

// An array that is less alike than was asked for may have parts that are alike
// enough. With column scores that break even at that identity, those parts are
// the maximal scoring segments of its alignment, which one pass finds (Ruzzo and
// Tompa, 1999).

import (
	"math"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// Columns counts the columns of an alignment.
type Columns struct{ Matches, Mismatches, Gaps int }

func (c Columns) penalty() int {
	return consensusScoring.mismatch*c.Mismatches + consensusScoring.gap*c.Gaps
}

func (c Columns) score() int { return matchScore*c.Matches - c.penalty() }

// hundredPercent is the scale of identities: they are whole hundredths of a percent.
const hundredPercent = 10_000

func (o Options) identity() int { return int(math.Ceil(o.MinIdentity*100 - 1e-6)) }

func (c Columns) reaches(identity int) bool {
	return int64(c.Matches)*hundredPercent >= int64(identity)*int64(c.Matches+c.Mismatches+c.Gaps)
}

// A segment is a part of an alignment, with the running score at each end.
type segment struct {
	start, end    point
	before, after int64
	lower         int // the last earlier segment with a lower score before it, or -1
}

// A segmenter follows an alignment, and collects its maximal scoring segments.
type segmenter struct {
	unit     []byte
	identity int
	shortest int // of the segments that are wanted
	at       point
	score    int64
	open     []segment // those that may still be joined
	closed   []segment // those that are final, and long enough
}

func (s *segmenter) add(columns []column) {
	for _, c := range columns {
		next := s.at.after(c, len(s.unit))
		if c.kind() == paired && c.code() == s.unit[s.at.phase] {
			before := s.score
			s.score += int64(hundredPercent - s.identity)
			s.push(segment{start: s.at, end: next, before: before, after: s.score})
		} else {
			s.score -= int64(s.identity)
		}
		s.at = next
	}
}

// push joins a segment to those that it outgrows. Ties join too, since at 100 % a
// match scores nothing.
func (s *segmenter) push(next segment) {
	for {
		next.lower = len(s.open) - 1
		for next.lower >= 0 && s.open[next.lower].before > next.before {
			next.lower = s.open[next.lower].lower
		}
		if next.lower < 0 {
			s.close()
		}
		if next.lower < 0 || s.open[next.lower].after > next.after {
			s.open = append(s.open, next)
			return
		}
		next.start, next.before = s.open[next.lower].start, s.open[next.lower].before
		s.open = s.open[:next.lower]
	}
}

func (s *segmenter) close() {
	for _, seg := range s.open {
		if seg.end.pos-seg.start.pos >= s.shortest {
			s.closed = append(s.closed, seg)
		}
	}
	s.open = s.open[:0]
}

// appendAlike appends c if it has the least identity, and else its parts that do.
func (f *fitter) appendAlike(dst []candidate, c candidate) []candidate {
	if c.alike {
		return append(dst, c)
	}
	shortest := max(shortestArray(len(c.unit)), f.opts.MinLength)
	s := segmenter{unit: c.unit, identity: f.opts.identity(), shortest: shortest / 2, at: point{c.start, 0}}
	f.follow(&c, c.end, s.add)
	s.close()
	for _, seg := range s.closed {
		// A gap beside the segment may have taken letters that match on this side too.
		bounds := span{seg.start.pos - f.matching(c.unit, seg.start, c.start), seg.end.pos + f.matching(c.unit, seg.end, c.end)}
		if bounds.length() < shortest {
			continue
		}
		if part, ok := f.refit(&c, seg.start, bounds); ok && part.alike {
			dst = append(dst, part)
		}
	}
	return dst
}

// matching counts the letters that equal the unit's from a point towards a limit.
func (f *fitter) matching(unit []byte, from point, limit int) (n int) {
	step, room := 1, limit-from.pos
	if room < 0 {
		from, step, room = point{from.pos - 1, from.phase - 1}, -1, -room
	}
	for ; n < room; n++ {
		pos := from.pos + n*step
		if f.seq.read(span{pos, pos + 1})[0] != unit[packed.Modulo(from.phase+n*step, len(unit))] {
			break
		}
	}
	return n
}
