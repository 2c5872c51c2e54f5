package align

import (
	"context"

	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/formats/sam"
	"github.com/suffixer/suffixer/internal/formats/table"
)

const uniqueMapQ = 60

// A mate is a read on its way out, whether or not there is a second.
type mate struct {
	query *search.Query
	hits  search.Hits
	line  sam.Line
}

// A place is a hit in its record's terms. It is sam.Nowhere for no hit.
type place struct {
	hit search.Hit
	sam.Position
}

var nowhere = place{Position: sam.Nowhere}

func (w *worker) locate(hit search.Hit) place {
	record, start := w.genome.Locate(hit.Pos())
	return place{hit, sam.Position{Record: record, Start: start}}
}

func (w *worker) bestPlace(m *mate) place {
	if hit, n := m.hits.Best(); n > 0 {
		return w.locate(hit)
	}
	return nowhere
}

// setCounts fills in what all of a read's lines say, when its primary one is
// among best equals, out of all that could be printed.
func (w *worker) setCounts(m *mate, best, all int) {
	l := &m.line
	_, l.Best = m.hits.Best()
	l.Others, l.Reported, l.MapQ = m.hits.Places()-l.Best, max(best, min(all, w.MaxHits)), uniqueMapQ
	w.sum.Aligned++
	if best > 1 {
		l.MapQ = 0
		w.sum.Repeated++
	}
}

func (w *worker) writeSingle(ctx context.Context) error {
	m := &w.mates[0]
	return w.writeAlone(ctx, m, w.bestPlace(m), 0, nil)
}

// writeAlone writes a read that is in no proper pair. Its lines point to the
// primary line of the other mate, if there is one.
func (w *worker) writeAlone(ctx context.Context, m *mate, primary place, flag int, other *matePlace) error {
	l := &m.line
	l.Mate, l.Span = sam.Nowhere, 0
	if other != nil {
		// An unaligned mate is filed where the aligned one is.
		if l.Mate = other.Position; l.Mate == sam.Nowhere {
			l.Mate = primary.Position
		}
	}
	if primary == nowhere {
		l.Flag, l.MapQ, l.Position = flag|sam.Unaligned, 0, l.Mate
		w.Encoder.Append(w.out, l)
		return nil
	}
	write := func(at place, flag int) {
		if other != nil {
			l.Span = other.spanFrom(at, m.query.Len, flag&sam.First != 0)
		}
		w.write(m, at, flag)
	}
	_, best := m.hits.Best()
	w.setCounts(m, best, m.hits.Places())
	write(primary, flag)

	l.MapQ = 0
	left := min(m.hits.Places(), w.MaxHits) - 1
	for mismatches := 0; left > 0 && mismatches <= search.MaxMismatches; mismatches++ {
		if m.hits.Counts[mismatches] == 0 {
			continue
		}
		err := m.hits.Each(ctx, func(hit search.Hit) bool {
			if hit.Mismatches() == mismatches && !hit.Shadowed() && hit != primary.hit {
				write(w.locate(hit), flag|sam.Secondary)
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

// write writes a read at a place: one line, or two across a circle's origin.
func (w *worker) write(m *mate, at place, flag int) {
	l, n, clipped := &m.line, m.query.Len, w.Trim5
	if at.hit.Reverse() {
		flag, clipped = flag|sam.Reverse, w.Trim3
	}
	l.Flag, l.Rest.Length = flag, 0
	l.Position, l.Clipped, l.Length, l.Mismatches = at.Position, clipped, n, 0
	record := &w.genome.Records()[at.Record]
	if ahead := record.Length - at.Start; record.Circular && 0 < ahead && ahead < n {
		l.Length = ahead
		l.Rest = sam.Part{Position: sam.Position{Record: at.Record}, Clipped: clipped + ahead, Length: min(n-ahead, at.Start)}
		w.describe(m, at.hit, &l.Rest, ahead)
	}
	w.describe(m, at.hit, &l.Part, 0)
	w.Encoder.Append(w.out, l)
	if l.Rest.Length > 0 {
		l.Part, l.Rest, l.Flag = l.Rest, l.Part, flag|sam.Supplementary
		w.describe(m, at.hit, &l.Part, l.Rest.Length)
		w.Encoder.Append(w.out, l)
	}
}

// describe counts the mismatches of a part that starts with letter from of the
// hit's strand, and spells them in the line's MD.
func (w *worker) describe(m *mate, hit search.Hit, part *sam.Part, from int) {
	md, matched := m.line.MD[:0], part.Length
	if hit.Mismatches() > 0 {
		pos := w.genome.Records()[part.Record].Offset + part.Start
		w.wrong = w.searcher.AppendMismatches(w.wrong[:0], m.query, hit, pos, from, from+part.Length)
		end := pos + part.Length
		for _, p := range w.wrong {
			md = append(table.AppendInt(md, p-pos), "ACGT"[w.genome.Text().At(p)])
			pos = p + 1
		}
		part.Mismatches, matched = len(w.wrong), end-pos
	}
	m.line.MD = table.AppendInt(md, matched)
}
