package align

import (
	"cmp"
	"context"

	"github.com/suffixer/suffixer/internal/sam"
	"github.com/suffixer/suffixer/internal/search"
)

// scanWorth is about how many hits can be sorted in the time that it takes to
// scan the text around one.
const scanWorth = 64

var mateFlags = [2]int{sam.Paired | sam.First, sam.Paired | sam.Last}

// A pair is a hit of the first mate and one of the second.
type pair [2]search.Hit

func (p pair) mismatches() int { return p[0].Mismatches() + p[1].Mismatches() }

// pairCounts are the proper pairs by their mismatches in all.
type pairCounts [2*search.MaxMismatches + 1]int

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
		err := w.eachPair(ctx, 0, func(p pair) bool {
			if p.mismatches() == mismatches && p != primary {
				w.writePair(p, sam.Secondary)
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

// countPairs also picks one of the best.
func (w *worker) countPairs(ctx context.Context, counts *pairCounts) (best pair, all int, err error) {
	rarer := 0
	if w.mates[1].hits.Places() < w.mates[0].hits.Places() {
		rarer = 1
	}
	if w.mates[rarer].hits.Places() == 0 {
		return best, 0, nil
	}
	least := len(counts)
	err = w.eachPair(ctx, rarer, func(p pair) bool {
		n := p.mismatches()
		all++
		if counts[n]++; n <= least && w.mates[0].hits.Draw(counts[n]) == 0 {
			best, least = p, n
		}
		return true
	})
	return best, all, err
}

// eachPair visits the proper pairs in genome order of one mate, the lead, and
// then of the other, until visit returns false.
func (w *worker) eachPair(ctx context.Context, lead int, visit func(pair) bool) error {
	mine, other := &w.mates[lead], &w.mates[1-lead]
	if max(mine.query.Len, other.query.Len) > w.MaxInsert {
		return nil
	}
	if other.hits.Places()/scanWorth/(1+w.MaxInsert/1024) <= mine.hits.Places() {
		other.hits.Sort()
	}
	var (
		p      pair
		more   = true
		failed error
	)
	partner := func(hit search.Hit) bool {
		if p[1-lead] = hit; hit.Reverse() != p[lead].Reverse() {
			more = visit(p)
		}
		return more
	}
	done := ctx.Done()
	err := mine.hits.Each(ctx, func(hit search.Hit) bool {
		p[lead] = hit
		for _, span := range w.partnerStarts(hit, mine.query.Len, other.query.Len) {
			if more && failed == nil {
				failed = other.hits.Between(ctx, span[0], span[1], partner)
			}
		}
		select {
		case <-done:
			failed = ctx.Err()
		default:
		}
		return more && failed == nil
	})
	return cmp.Or(err, failed)
}

// partnerStarts returns the text positions at which the mate of a hit may start:
// two half-open ranges in order, of which only a circle needs both.
func (w *worker) partnerStarts(hit search.Hit, length, mateLength int) [2][2]int {
	at := w.locate(hit)
	record := &w.genome.Records()[at.Record]
	first, last := record.Offset, record.Offset+record.Length
	from, to := hit.Pos(), hit.Pos()+min(w.MaxInsert-mateLength+1, record.Length)
	if hit.Reverse() {
		from, to = hit.Pos()+1-min(w.MaxInsert-length+1, record.Length), hit.Pos()+1
	}
	switch {
	case record.Circular && from < first:
		return [2][2]int{{first, to}, {from + record.Length, last}}
	case record.Circular && to > last:
		return [2][2]int{{first, to - record.Length}, {from, last}}
	}
	return [2][2]int{{max(from, first), min(to, last)}}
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
