package align

import (
	"context"

	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/text/mapping"
)

var mateFlags = [2]mapping.Flags{mapping.Paired | mapping.First, mapping.Paired | mapping.Last}

func (w *worker) emitMates(ctx context.Context) error {
	var c pairCounts
	primary, err := w.countPairs(ctx, &c)
	if err != nil {
		return err
	}
	if c.all == 0 {
		return w.emitApart(ctx)
	}
	w.sum.ProperPairs++
	for i := range w.mates {
		w.setCounts(&w.mates[i], c.counts[c.least], c.all)
	}
	w.emitPair(primary, 0)

	w.mates[0].MapQ, w.mates[1].MapQ = 0, 0
	left := min(c.all, w.MaxHits) - 1
	for mismatches := 0; left > 0 && mismatches < len(c.counts); mismatches++ {
		if c.counts[mismatches] == 0 {
			continue
		}
		emit := func(p pair) bool {
			if p.mismatches() == mismatches && p != primary {
				w.emitPair(p, mapping.Secondary)
				left--
			}
			return left > 0
		}
		err := w.eachAnchor(ctx, 0, func(hit search.Hit) (bool, error) {
			if hit.Mismatches() > mismatches {
				return true, nil
			}
			return w.eachPartner(ctx, 0, hit, emit)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) emitPair(p pair, flags mapping.Flags) {
	places, plus := [2]place{w.locate(p[0]), w.locate(p[1])}, p.plus()
	distance, _ := w.distance(p)
	span := max(w.mates[plus].hits.Len(), distance+w.mates[1-plus].hits.Len()) - min(distance, 0)
	if distance < 0 {
		span = -span // TLEN is positive for the leftmost mate
	}
	for i := range w.mates {
		m, flags := &w.mates[i], flags|mateFlags[i]|mapping.Proper
		m.Mate, m.Span = places[1-i].Position, -span
		if i == plus {
			m.Span, flags = span, flags|mapping.MateReverse
		}
		w.emitAt(m, places[i], flags)
	}
}

func (w *worker) emitApart(ctx context.Context) error {
	places := [2]place{w.bestPlace(&w.mates[0]), w.bestPlace(&w.mates[1])}
	for i := range w.mates {
		other, flags := matePlace{places[1-i], w.mates[1-i].hits.Len()}, mateFlags[i]
		if other.place == nowhere {
			flags |= mapping.MateUnaligned
		} else if other.hit.Reverse() {
			flags |= mapping.MateReverse
		}
		if err := w.emitAlone(ctx, &w.mates[i], places[i], flags, &other); err != nil {
			return err
		}
	}
	return nil
}

// A matePlace is the primary line of a read's mate.
type matePlace struct {
	place
	length int
}

// spanFrom returns the TLEN of a line of the read: positive for the leftmost of
// the two, and at equal starts for the first mate.
func (m *matePlace) spanFrom(at place, length int, first bool) int {
	if at.Record != m.Record {
		return 0
	}
	span := max(at.Start+length, m.Start+m.length) - min(at.Start, m.Start)
	if at.Start < m.Start || at.Start == m.Start && first {
		return span
	}
	return -span
}
