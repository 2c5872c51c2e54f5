package phrases

// This file lets other processes make ranges of the rows. All steps but the last
// are done once and saved. A range then sorts and expands only the buckets of the
// dictionary that hold its rows.

import (
	"context"
	"sort"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/classic"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/saved"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Plan is a parsed text, from which any range of its rows can be made.
type Plan struct {
	*expansion
	starts []int // for each bucket of the dictionary, the first row that it expands to; then the number of rows
}

// NewPlan parses text, or returns rows.ErrUnsuited.
func NewPlan(ctx context.Context, text *packed.Text, opts rows.Options) (*Plan, error) {
	j, err := newJob(text, opts)
	if err != nil {
		return nil, err
	}
	return j.plan(ctx)
}

func (j *job) plan(ctx context.Context) (*Plan, error) {
	e, err := j.prepareIfItFits(ctx)
	if err != nil {
		return nil, err
	}
	starts, err := e.owned.WeightedStarts(ctx, func(p int) int { return int(e.phrases[e.owners.Last(p)].count) })
	return &Plan{e, starts}, err
}

// Range gives rows first to end-1 to visit. The first one's LCP may be wrong.
func (p *Plan) Range(ctx context.Context, first, end int, visit rows.Visitor) error {
	lo, hi := sort.SearchInts(p.starts, first+1)-1, sort.SearchInts(p.starts, end)
	row, some := p.starts[lo], *p.expansion
	some.owned, some.total = p.owned.Buckets(lo, hi), p.starts[hi]-row
	return some.rows(ctx, func(block rows.Block) error {
		from, to := max(first-row, 0), min(end-row, len(block.Pos))
		if row += len(block.Pos); from >= to {
			return nil
		}
		return visit(rows.Block{Pos: block.Pos[from:to], LCP: block.LCP[from:to]})
	})
}

type savedHead struct {
	length, dictionaryLength int
	triggers                 triggers
}

// Save writes what Range needs.
func (p *Plan) Save(w *saved.Writer) {
	d := p.dictionary
	letters, stops, near := d.text.Raw()
	saved.Put(w, []savedHead{{p.job.text.Len(), d.text.Len(), p.triggers}})
	saved.Put(w, letters)
	saved.Put(w, stops)
	saved.Put(w, near)
	saved.Put(w, d.phrases)
	saved.Put(w, d.owners)
	saved.Put(w, d.owned)
	saved.Put(w, p.copies)
	saved.Put(w, p.nexts)
	saved.Put(w, p.minima.Spans())
	saved.Put(w, p.starts)
	p.owned.Save(w)
}

// LoadPlan restores what Save wrote, without a copy.
func LoadPlan(r *saved.Reader, text *packed.Text, opts rows.Options) (*Plan, error) {
	head := saved.One[savedHead](r)
	letters, err := packed.FromRaw(head.dictionaryLength, text.Shift(), saved.Take[byte](r), saved.Take[byte](r), saved.Take[byte](r))
	d := &dictionary{text: letters, phrases: saved.Take[phrase](r), owners: saved.Take[packed.MarkWord](r), owned: saved.Take[uint64](r)}
	ranked := rankedCuts{copies: saved.Take[uint64](r), nexts: saved.Take[nextCut](r)}
	ranked.minima = classic.RMQFromSpans(ranked.copies, saved.Take[uint64](r))
	starts := saved.Take[int](r)
	if r.Require(err == nil && head.length == text.Len()); r.Err != nil {
		return nil, r.Err
	}
	j := &job{text: text, triggers: head.triggers, opts: opts, threads: run.Threads(opts.Threads), aheadRows: aheadRows}
	opts.Job = opts.Reserve(j.aheadBytes())
	owned, err := cover.LoadSubset(r, d.text, opts, d.owned, sourceBytes*j.expanders())
	if err != nil {
		return nil, err
	}
	return &Plan{&expansion{job: j, dictionary: d, rankedCuts: ranked, layout: owned.Layout(), owned: owned}, starts}, nil
}
