package align

import (
	"context"

	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/text/mapping"
)

const uniqueMapQ = 60

// A mate is a read on its way out, whether or not there is a second.
type mate struct {
	mapping.Alignment
	hits    search.Hits
	classes []search.Class
}

// A place is a hit in its record's terms.
type place struct {
	hit search.Hit
	mapping.Position
}

var nowhere = place{Position: mapping.Nowhere}

func (w *worker) locate(hit search.Hit) place {
	r := &w.genome.Records()[w.record]
	start := hit.Pos() - r.Offset
	if uint(start) >= uint(r.Length) {
		w.record, start = w.genome.Locate(hit.Pos())
	}
	return place{hit, mapping.Position{Record: w.record, Start: start}}
}

func (w *worker) bestPlace(m *mate) place {
	if hit, n := m.hits.Best(); n > 0 {
		return w.locate(hit)
	}
	return nowhere
}

// setCounts fills in what all of a read's alignments say, when its primary one is
// among best equals, out of all that there are.
func (w *worker) setCounts(m *mate, best, all int) {
	_, m.Best = m.hits.Best()
	m.Others, m.Reported, m.MapQ = m.hits.Places()-m.Best, max(best, min(all, w.MaxHits)), uniqueMapQ
	w.sum.Aligned++
	if m.hits.Local() {
		w.sum.Local++
	}
	if best > 1 {
		m.MapQ = 0
		w.sum.Repeated++
	}
}

// emitAlone passes on a read that is in no proper pair. Its alignments point to
// the primary one of the other mate, if there is one.
func (w *worker) emitAlone(ctx context.Context, m *mate, primary place, flags mapping.Flags, other *matePlace) error {
	m.Mate, m.Span = mapping.Nowhere, 0
	if other != nil {
		// An unaligned mate is filed where the aligned one is.
		if m.Mate = other.Position; m.Mate == mapping.Nowhere {
			m.Mate = primary.Position
		}
	}
	if primary == nowhere {
		m.Flags, m.MapQ, m.Position = flags|mapping.Unaligned, 0, m.Mate
		w.emit(&m.Alignment)
		return nil
	}
	emit := func(at place, flags mapping.Flags) {
		if other != nil {
			m.Span = other.spanFrom(at, m.hits.Len(), flags.Has(mapping.First))
		}
		w.emitAt(m, at, flags)
	}
	_, best := m.hits.Best()
	places := m.hits.Places()
	w.setCounts(m, best, places)
	emit(primary, flags)

	m.MapQ = 0
	left := min(places, w.MaxHits) - 1
	for mismatches := 0; left > 0 && mismatches <= MaxMismatches; mismatches++ {
		if m.hits.Counts[mismatches] == 0 {
			continue
		}
		err := m.hits.Each(ctx, func(hit search.Hit) bool {
			if hit.Mismatches() == mismatches && !hit.Shadowed() && hit != primary.hit {
				emit(w.locate(hit), flags|mapping.Secondary)
				left--
			}
			return left > 0
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// emitAt passes on a read at a place.
func (w *worker) emitAt(m *mate, at place, flags mapping.Flags) {
	trimmed := w.Trim5
	if at.hit.Reverse() {
		flags, trimmed = flags|mapping.Reverse, w.Trim3
	}
	m.Flags, m.Position, m.Clipped, m.Length = flags, at.Position, trimmed+m.hits.Offset(at.hit), m.hits.Len()
	if m.Mismatches = m.Mismatches[:0]; at.hit.Mismatches() > 0 {
		record := &w.genome.Records()[at.Record]
		w.offsets = m.hits.AppendMismatches(w.offsets[:0], at.hit, record)
		for _, offset := range w.offsets {
			code := w.genome.Text().At(record.Offset + (at.Start+offset)%record.Length)
			m.Mismatches = append(m.Mismatches, mapping.Mismatch{Offset: offset, Base: "ACGT"[code]})
		}
	}
	w.emit(&m.Alignment)
}
