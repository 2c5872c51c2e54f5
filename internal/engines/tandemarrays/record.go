package tandemarrays

import (
	"slices"

	"github.com/suffixer/suffixer/internal/text/assembly"
)

// finishRecord turns the candidates of all chunks of a record into its arrays, in
// order. Those that a chunk cut short are followed to their ends here, each array
// once, from its first piece.
func (f *fitter) finishRecord(record *assembly.Record, found []candidate) []candidate {
	f.seq.open(record, span{})
	var pieces []candidate
	found = slices.DeleteFunc(found, func(c candidate) bool {
		if c.cut {
			pieces = append(pieces, c)
		}
		return c.cut
	})
	slices.SortFunc(pieces, compareCandidates)
	for len(pieces) > 0 {
		first := pieces[0]
		whole, ok := f.refit(&first, point{first.start, 0}, extent(record))
		if ok {
			found = f.appendWhole(found, whole)
		}
		pieces = slices.DeleteFunc(pieces[1:], func(c candidate) bool {
			return similar(len(c.unit), len(first.unit)) && c.end <= whole.end+2*len(c.unit) && c.end > whole.start
		})
	}
	if record.Circular {
		return resolveOverlaps(found, record.Length)
	}
	return resolveOverlaps(found, 0)
}

// appendWhole appends what is to be reported of an array that has its true ends.
// On a circle it starts within the record and is at most one lap long; if it
// never ends, that is the lap from 0.
func (f *fitter) appendWhole(dst []candidate, c candidate) []candidate {
	circle := f.seq.record.Length
	if c.length() > circle {
		lap, from := span{c.start, c.start + circle}, point{c.start, 0}
		if c.length() >= circle+len(c.unit) {
			lap.start += modulo(-c.start, circle)
			lap.end = lap.start + circle
		}
		if lap.start > c.start {
			f.setUnit(c.unit, consensusScoring, dropFor(len(c.unit), c.gain()))
			reached := f.extend(from, lap.start, nil)
			from = point{lap.start, (reached.phase + lap.start - reached.pos) % len(c.unit)}
		}
		var ok bool
		if c, ok = f.refit(&c, from, lap); !ok {
			return dst
		}
		c.cut = false
	}
	first := len(dst)
	dst = f.appendAlike(dst, c)
	for i := range dst[first:] {
		part := &dst[first+i]
		shift := modulo(part.start, circle) - part.start
		part.span = span{part.start + shift, part.end + shift}
	}
	return dst
}
