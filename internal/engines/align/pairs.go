package align

import (
	"cmp"
	"context"

	"github.com/suffixer/suffixer/internal/engines/search"
)

// scanWorth is about how many hits can be sorted in the time that it takes to
// scan the text around one.
const scanWorth = 64

// A pair is a hit of the first mate and one of the second.
type pair [2]search.Hit

func (p pair) mismatches() int { return p[0].Mismatches() + p[1].Mismatches() }

// pairCounts are the proper pairs by their mismatches in all.
type pairCounts [2*search.MaxMismatches + 1]int

// countPairs also picks one of the best. It visits the hits of the rarer mate,
// and only tallies their partners, which in a tandem run are hundreds each.
func (w *worker) countPairs(ctx context.Context, counts *pairCounts) (best pair, all int, err error) {
	lead := 0
	if w.mates[1].hits.Places() < w.mates[0].hits.Places() {
		lead = 1
	}
	var (
		forward, reverse [2]search.Tally // for each strand of the lead, by range of starts
		least            = len(counts)
		skip             int // the best pair's number among those like it that best[lead] has
	)
	err = w.eachLead(ctx, lead, func(hit search.Hit) (bool, error) {
		tallies := &forward
		if hit.Reverse() {
			tallies = &reverse
		}
		var partners [search.MaxMismatches + 1]int
		for i, starts := range w.partnerStarts(lead, hit) {
			if starts[0] == starts[1] {
				continue
			}
			if err := w.mates[1-lead].hits.Slide(ctx, &tallies[i], !hit.Reverse(), starts[0], starts[1]); err != nil {
				return false, err
			}
			for mismatches, n := range tallies[i].Counts {
				partners[mismatches] += n
			}
		}
		for mismatches, n := range partners {
			sum := hit.Mismatches() + mismatches
			if all, counts[sum] = all+n, counts[sum]+n; n > 0 && sum <= least {
				if drawn := w.mates[0].hits.Draw(counts[sum]); drawn < n {
					best[lead], least, skip = hit, sum, drawn
				}
			}
		}
		return true, nil
	})
	if err != nil || all == 0 {
		return best, 0, err
	}
	_, err = w.eachPartner(ctx, lead, best[lead], func(p pair) bool {
		if p.mismatches() == least {
			best, skip = p, skip-1
		}
		return skip >= 0
	})
	return best, all, err
}

// eachLead visits the hits of one mate, the lead, until visit returns false.
func (w *worker) eachLead(ctx context.Context, lead int, visit func(search.Hit) (bool, error)) error {
	mine, other := &w.mates[lead], &w.mates[1-lead]
	if mine.hits.Places() == 0 || max(mine.query.Len, other.query.Len) > w.MaxInsert {
		return nil
	}
	if other.hits.Places()/scanWorth <= mine.hits.Places()*(1+w.MaxInsert/1024) {
		other.hits.Sort()
	}
	var failed error
	visited := 0
	err := mine.hits.Each(ctx, func(hit search.Hit) (more bool) {
		more, failed = visit(hit)
		if visited++; visited%256 == 0 && failed == nil {
			failed = ctx.Err()
		}
		return more && failed == nil
	})
	return cmp.Or(err, failed)
}

// eachPartner visits the proper pairs of a hit of the lead in genome order, and
// reports whether visit always returned true.
func (w *worker) eachPartner(ctx context.Context, lead int, hit search.Hit, visit func(pair) bool) (more bool, err error) {
	p, more := pair{hit, hit}, true
	for _, starts := range w.partnerStarts(lead, hit) {
		err = w.mates[1-lead].hits.Between(ctx, starts[0], starts[1], func(partner search.Hit) bool {
			if p[1-lead] = partner; partner.Reverse() != hit.Reverse() {
				more = visit(p)
			}
			return more
		})
		if err != nil || !more {
			return false, err
		}
	}
	return true, nil
}

// partnerStarts returns the text positions at which the mate of a hit may start:
// two half-open ranges in order, of which only a circle needs both.
func (w *worker) partnerStarts(lead int, hit search.Hit) [2][2]int {
	length, mateLength := w.mates[lead].query.Len, w.mates[1-lead].query.Len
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
