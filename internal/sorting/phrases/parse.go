package phrases

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A parse is the text as a sequence of phrases. Fresh memory is slow, so two of
// its arrays serve several steps in turn.
type parse struct {
	cuts   []int
	phrase []uint32 // of each cut: its original, its phrase's number, and then its rank
	rows   []uint64 // a hash table, the rows of a cover.Ranking, and then the copies of rankedCuts
}

func newParse(cuts []int) *parse {
	n := len(cuts)
	return &parse{cuts, run.Alloc[uint32](n), run.Alloc[uint64](n + n/8)[:n]}
}

func parseBytes(cuts int) int64 { return int64(21*cuts + cover.RankingBytes(cuts)) }

// name sorts the cuts by their phrases. The ends of stretches come first, in
// text order and each with a name of its own, as barriers do.
func (p *parse) name(ctx context.Context, d *dictionary, sorter *cover.Sorter, expanders int) error {
	starts, err := sorter.Subset(ctx, d.starts, len(d.phrases), 0)
	if err != nil {
		return err
	}
	rank := uint32(len(p.cuts))
	for i := range d.phrases {
		rank -= d.phrases[i].count
	}
	err = starts.Sort(ctx, expanders, func(_ int, entries []uint64) {
		for i, e := range entries {
			entries[i] = uint64(d.owners.Last(sorter.Pos(e)))
		}
	}, func(_ int, numbers []uint64) error {
		for _, number := range numbers {
			ph := &d.phrases[number]
			ph.first, ph.count, rank = rank, 0, rank+ph.count
		}
		return nil
	})
	if err != nil {
		return err
	}
	var ends uint32
	for cut, number := range p.phrase {
		if run.Stopped(ctx, cut) {
			break
		}
		if number == noPhrase {
			p.rows[ends], p.phrase[cut] = uint64(cut), ends
			ends++
			continue
		}
		ph := &d.phrases[number]
		p.rows[ph.first+ph.count], p.phrase[cut] = uint64(cut)|uint64(min(ph.count, 1))*cover.Tied, ph.first
		ph.count++
	}
	return ctx.Err()
}

// rankedCuts are the suffixes at the cuts, in order. The copies of a phrase are
// neighbours, ordered by what follows them.
type rankedCuts struct {
	copies []uint64 // entries, with their LCPs
	nexts  []nextCut
	minima *classic.RMQ[uint64] // of copies: the least entry has the least LCP
}

// A nextCut is the cut that follows another in the text.
type nextCut struct{ rank, lcp uint32 }

func rankedBytes(cuts int) int64 { return int64(12*cuts + 8*classic.RMQSize(cuts)) }

// rank finishes what name began, and uses up p.
func (j *job) rank(ctx context.Context, p *parse) (rankedCuts, error) {
	if err := (cover.Ranking{Rows: p.rows, Ranks: p.phrase, Step: 1}).Finish(ctx, j.threads, j.opts.Progress); err != nil {
		return rankedCuts{}, err
	}
	each := func(do func(start, end int)) error {
		return run.For(ctx, j.threads, j.threads, func(_, task int) error {
			do(run.Split(len(p.cuts), j.threads, task))
			return nil
		})
	}
	above := run.Alloc[uint32](len(p.cuts))
	err := each(func(start, end int) {
		rows, above := p.rows, above[start:end]
		for i, rank := range p.phrase[start:end] {
			above[i] = uint32(rows[max(rank, 1)-1] & cover.NumberMask)
		}
	})
	if err != nil {
		return rankedCuts{}, err
	}
	ranked := rankedCuts{copies: p.rows, nexts: run.Alloc[nextCut](len(p.cuts))}
	if err := each(func(start, end int) { j.kasai(ctx, p, above, ranked, start, end) }); err != nil {
		return rankedCuts{}, err
	}
	ranked.minima = classic.NewRMQ(ranked.copies)
	return ranked, nil
}

// kasai fills in a range of cuts, given the cut ranked above each. It is the
// algorithm of Kasai et al. (2001) in steps of one phrase: a match that covers the
// next trigger holds at the next cut too, less the letters passed.
func (j *job) kasai(ctx context.Context, p *parse, above []uint32, to rankedCuts, start, end int) {
	const batch = 256
	var others, lcps [batch]int
	layout, lcp, last := strsort.LayoutOf(j.text), 0, 0
	// Each step with cache misses has a loop of its own, so that they overlap.
	for ; start < end && ctx.Err() == nil; start += batch {
		above := above[start:min(start+batch, end)]
		for i, cut := range above {
			others[i] = p.cuts[cut]
		}
		for i, cut := range above {
			at := p.cuts[start+i]
			if lcp < j.width {
				lcp = 0
			}
			// The same two copies, one phrase on, part at the same place.
			if lcp == 0 || int(cut) != last+1 {
				lcp += packed.Match(j.text, at+lcp, j.text, others[i]+lcp, j.text.Len())
			}
			lcps[i] = lcp
			lcp, last = lcp-(p.cuts[min(start+i+1, len(p.cuts)-1)]-at), int(cut)
		}
		for i, lcp := range lcps[:len(above)] {
			cut := start + i
			to.copies[p.phrase[cut]] = layout.Entry(lcp, p.cuts[cut])
			if cut > 0 {
				to.nexts[p.phrase[cut-1]] = nextCut{p.phrase[cut], uint32(lcp)}
			}
		}
	}
}
