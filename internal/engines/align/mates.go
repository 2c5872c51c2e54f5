package align

import (
	"context"

	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/formats/sam"
)

var mateFlags = [2]int{sam.Paired | sam.First, sam.Paired | sam.Last}

func (w *worker) writeMates(ctx context.Context) error {
	var counts pairCounts
	primary, all, err := w.countPairs(ctx, &counts)
	if err != nil {
		return err
	}
	if all == 0 {
		return w.writeApart(ctx)
	}
	w.sum.ProperPairs++
	for i := range w.mates {
		w.setCounts(&w.mates[i], counts[primary.mismatches()], all)
	}
	w.writePair(primary, 0)

	w.mates[0].line.MapQ, w.mates[1].line.MapQ = 0, 0
	left := min(all, w.MaxHits) - 1
	for mismatches := 0; left > 0 && mismatches < len(counts); mismatches++ {
		if counts[mismatches] == 0 {
			continue
		}
		write := func(p pair) bool {
			if p.mismatches() == mismatches && p != primary {
				w.writePair(p, sam.Secondary)
				left--
			}
			return left > 0
		}
		err := w.eachLead(ctx, 0, func(hit search.Hit) (bool, error) {
			if hit.Mismatches() > mismatches {
				return true, nil
			}
			return w.eachPartner(ctx, 0, hit, write)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) writePair(p pair, flag int) {
	places := [2]place{w.locate(p[0]), w.locate(p[1])}
	plus := 0
	if p[0].Reverse() {
		plus = 1
	}
	apart := places[1-plus].Start - places[plus].Start
	if apart < 0 {
		apart += w.genome.Records()[places[0].Record].Length
	}
	span := max(w.mates[plus].query.Len, apart+w.mates[1-plus].query.Len)
	for i := range w.mates {
		m, flag := &w.mates[i], flag|mateFlags[i]|sam.Proper
		m.line.Mate, m.line.Span = places[1-i].Position, -span
		if i == plus {
			m.line.Span, flag = span, flag|sam.MateReverse
		}
		w.write(m, places[i], flag)
	}
}

func (w *worker) writeApart(ctx context.Context) error {
	places := [2]place{w.bestPlace(&w.mates[0]), w.bestPlace(&w.mates[1])}
	for i := range w.mates {
		other, flag := matePlace{places[1-i], w.mates[1-i].query.Len}, mateFlags[i]
		if other.place == nowhere {
			flag |= sam.MateUnaligned
		} else if other.hit.Reverse() {
			flag |= sam.MateReverse
		}
		if err := w.writeAlone(ctx, &w.mates[i], places[i], flag, &other); err != nil {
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
