package tandemarrays

import (
	"slices"

	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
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
	circle := 0
	if record.Circular {
		circle = record.Length
	}
	return f.separate(resolveOverlaps(found, circle))
}

// separate cuts back neighbours of one period that share several copies, as they
// do where the unit of a satellite changes along it. The denser keeps those copies.
func (f *fitter) separate(arrays []candidate) []candidate {
	var rests []candidate
	bounds := make([]span, len(arrays))
	for i := range arrays {
		bounds[i] = arrays[i].span
	}
	for i, a := range arrays {
		for j := i + 1; j < len(arrays) && arrays[j].start < a.end-2*len(a.unit); j++ {
			switch b := &arrays[j]; {
			case !similar(len(a.unit), len(b.unit)):
			case a.density() < b.density():
				bounds[i].end = min(bounds[i].end, b.start)
			default:
				bounds[j].start = max(bounds[j].start, a.end)
			}
		}
	}
	n := 0
	for i, c := range arrays {
		if bounds[i] == c.span {
			arrays[n], n = c, n+1
		} else if rest, ok := f.cutTo(&c, bounds[i]); ok {
			rests = f.appendWhole(rests, rest)
		}
	}
	arrays = append(arrays[:n], rests...)
	slices.SortFunc(arrays, compareCandidates)
	return arrays
}

// cutTo fits an array again within a part of it.
func (f *fitter) cutTo(c *candidate, part span) (candidate, bool) {
	if part.length() <= len(c.unit) {
		return candidate{}, false
	}
	reached := f.follow(c, part.start, nil)
	return f.refit(c, point{part.start, (reached.phase + part.start - reached.pos) % len(c.unit)}, part)
}

// cutToLap cuts an array that is longer than its circle to one lap. If it never
// ends, that is the lap from 0.
func (f *fitter) cutToLap(c *candidate) (candidate, bool) {
	circle := f.seq.record.Length
	lapFrom := func(start int) span { return span{start, start + circle}.within(extent(f.seq.record)) }
	if c.length() < circle+len(c.unit) {
		return f.cutTo(c, lapFrom(c.start))
	}
	if lap, ok := f.cutTo(c, lapFrom(c.start+packed.Modulo(-c.start, circle))); ok && lap.length() >= circle-max(len(c.unit), circle/10) {
		return lap, true
	}
	// It goes round only by crossing a stretch that is no part of it.
	f.tally.reset(c.unit, point{c.start, 0}, c.start)
	f.follow(c, c.end, f.tally.add)
	return f.cutTo(c, lapFrom(f.tally.core.start.pos))
}

// appendWhole appends what is to be reported of an array that has its true ends.
// On a circle it starts within the record and is at most one lap long.
func (f *fitter) appendWhole(dst []candidate, c candidate) []candidate {
	circle := f.seq.record.Length
	if c.length() > circle {
		var ok bool
		if c, ok = f.cutToLap(&c); !ok {
			return dst
		}
	}
	first := len(dst)
	dst = f.appendAlike(dst, c)
	for i := range dst[first:] {
		part := &dst[first+i]
		shift := packed.Modulo(part.start, circle) - part.start
		part.span = span{part.start + shift, part.end + shift}
	}
	return dst
}
