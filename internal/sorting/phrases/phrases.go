// Package phrases sorts the suffixes of a text that is mostly copies, such as
// many strains of one species, by prefix-free parsing (Boucher, Gagie, Kuhnle,
// Langmead, Manzini and Mun, 2019).
//
// A few short words are triggers. The text is cut at each of them, so copies are
// cut alike. A phrase runs from one cut to the end of the next trigger. With
// the trigger CA:
//
//	text     GTCATTCAGGCATTCAT
//	phrases  GTCA CATTCA CAGGCA CATTCA CAT
//
// No suffix of a phrase is a prefix of another, unless a barrier ends it. So two
// suffixes of the text are ordered by what is left of their phrases or, if that
// is equal, by the suffixes at their next cuts. Only distinct phrases and one
// suffix for each cut need sorting. The steps, and their files:
//
//  1. probe.go guesses, from a few places, whether the text is mostly copies.
//  2. cuts.go chooses the triggers and finds them.
//  3. originals.go chooses one copy of each phrase.
//  4. dictionary.go makes a text of those, for package cover to sort.
//  5. parse.go ranks the suffixes at the cuts, and finds their LCPs.
//  6. expand.go turns each row of the dictionary into a row for each copy.
//
// save.go keeps steps 1 to 5 for other processes.
//
// It takes O(n log n) time at worst, beside that of package cover.
package phrases

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/strsort"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	// leastText is the shortest text worth a probe.
	leastText = 1 << 18
	// mostDistinct is the share of distinct words at which package cover is as fast.
	mostDistinct = 0.65
	// dictionaryPeriod is wide because a dictionary has few long repeats.
	dictionaryPeriod = 1024
)

// Rows gives every row of text to visit, in order, or returns rows.ErrUnsuited.
func Rows(ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	j, err := newJob(text, opts)
	if err != nil {
		return err
	}
	return j.rows(ctx, visit)
}

func newJob(text *packed.Text, opts rows.Options) (*job, error) {
	if text.Len() < leastText || text.Shift() > packed.ByteShift {
		return nil, rows.ErrUnsuited
	}
	distinct := distinctShare(text)
	if distinct > mostDistinct {
		return nil, rows.ErrUnsuited
	}
	for start, end := range text.Stretches {
		if end-start >= min(math.MaxUint32, strsort.LayoutOf(text).MaxSlot()) {
			return nil, rows.ErrUnsuited // an LCP might not fit
		}
	}
	t, ok := chooseTriggers(text, spacingFor(text.Len(), distinct))
	if !ok {
		return nil, rows.ErrUnsuited
	}
	return &job{text: text, triggers: t, opts: opts, threads: run.Threads(opts.Threads), aheadRows: aheadRows, mostLetters: text.Len() / 8 * 7}, nil
}

// A job is one sort.
type job struct {
	text *packed.Text
	triggers
	opts        rows.Options
	threads     int
	aheadRows   int // rows that a thread may expand ahead
	mostLetters int // in a dictionary that is worth sorting
}

func (j *job) rows(ctx context.Context, visit rows.Visitor) error {
	e, err := j.prepareIfItFits(ctx)
	if err != nil {
		return err
	}
	return e.rows(ctx, visit)
}

func (j *job) prepareIfItFits(ctx context.Context) (*expansion, error) {
	e, err := j.prepare(ctx)
	if _, tooSmall := errors.AsType[*run.MemoryError](err); tooSmall {
		return nil, rows.ErrUnsuited
	}
	return e, err
}

func (j *job) prepare(ctx context.Context) (*expansion, error) {
	cuts, err := j.cut(ctx)
	if err != nil {
		return nil, err
	}
	p := newParse(cuts)
	d, err := j.dictionary(ctx, p)
	if err != nil {
		return nil, err
	}
	opts := j.opts
	opts.Period = cmp.Or(opts.Period, dictionaryPeriod)
	opts.Job = opts.Reserve(rankedBytes(len(cuts)) + j.aheadBytes())
	sorter, err := cover.Rank(ctx, d.text, opts)
	if err != nil {
		return nil, err
	}
	if err := p.name(ctx, d, sorter, j.expanders()); err != nil {
		return nil, err
	}
	owned, err := sorter.Subset(ctx, d.owned, d.text.Len(), sourceBytes*j.expanders())
	if err != nil {
		return nil, err
	}
	ranked, err := j.rank(ctx, p)
	return &expansion{job: j, dictionary: d, rankedCuts: ranked, layout: sorter.Layout, owned: owned, total: j.text.Letters()}, err
}

// require takes need bytes from the budget.
func (j *job) require(need int64) error {
	return j.opts.Memory.Take(need, "sorting")
}

// expanders is the number of batches that may be under way at once.
func (j *job) expanders() int { return 2*j.threads - 1 }
