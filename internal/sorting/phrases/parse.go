package phrases

import (
	"context"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/run/prefetch"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A parse is the text as a sequence of phrases. Fresh memory is slow, so two of
// its arrays serve several steps in turn.
type parse struct {
	cuts   []int
	phrase []uint32 // of each cut: its original, its phrase's number, and then its rank
	rows   []uint64 // a hash table, and then the rows of a cover.Ranking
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
	copies []phraseCopy
	lcps   []uint32 // theirs again, side by side
	minima *classic.RMQ[uint32]
}

type phraseCopy struct {
	pos  int
	lcp  uint32 // with the suffix ranked above
	next uint32 // the rank of the next cut in the text
}

func rankedBytes(cuts int) int64 { return int64(16*cuts + 4*classic.RMQSize(cuts)) }

// rank finishes what name began, and uses up p.
func (j *job) rank(ctx context.Context, p *parse) (rankedCuts, error) {
	if err := (cover.Ranking{Rows: p.rows, Ranks: p.phrase, Step: 1}).Finish(ctx, j.threads, j.opts.Progress); err != nil {
		return rankedCuts{}, err
	}
	copies := run.Alloc[phraseCopy](len(p.cuts))
	each := func(do func(start, end int)) error {
		return run.For(ctx, j.threads, j.threads, func(_, task int) error {
			do(run.Split(len(copies), j.threads, task))
			return nil
		})
	}
	if err := each(func(start, end int) { j.kasai(ctx, p, copies, start, end) }); err != nil {
		return rankedCuts{}, err
	}
	lcps := p.phrase
	err := each(func(start, end int) {
		for rank := start; rank < end; rank++ {
			lcps[rank] = copies[rank].lcp
		}
	})
	return rankedCuts{copies, lcps, classic.NewRMQ(lcps)}, err
}

// kasai fills in the copies of a range of cuts. It is the algorithm of Kasai et
// al. (2001) in steps of one phrase: a match that covers the next trigger holds
// at the next cut too, less the letters passed.
func (j *job) kasai(ctx context.Context, p *parse, copies []phraseCopy, start, end int) {
	const batch = 256
	var neighbours [batch]uint32
	lcp, last := 0, 0
	for ; start < end && ctx.Err() == nil; start += batch {
		ranks := p.phrase[start:min(start+batch, end)]
		// The neighbours are loaded in a loop of their own: the misses overlap.
		for i, rank := range ranks {
			neighbours[i] = uint32(p.rows[max(rank, 1)-1] & cover.NumberMask)
			prefetch.Line(unsafe.Pointer(&copies[rank]))
		}
		for i, rank := range ranks {
			cut, above := start+i, int(neighbours[i])
			at := p.cuts[cut]
			if lcp < j.width {
				lcp = 0
			}
			// The same two copies, one phrase on, part at the same place.
			if lcp == 0 || above != last+1 {
				lcp += packed.Match(j.text, at+lcp, j.text, p.cuts[above]+lcp, j.text.Len())
			}
			next := min(cut+1, len(p.cuts)-1)
			copies[rank] = phraseCopy{at, uint32(lcp), p.phrase[next]}
			lcp, last = lcp-(p.cuts[next]-at), above
		}
	}
}
