package worker

import (
	"context"
	"index/suffixarray"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/inputs"
	"github.com/suffixer/suffixer/bench/internal/measure"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/lcp"
	"github.com/suffixer/suffixer/match"
	"github.com/suffixer/suffixer/suffix"
)

// search times one thread counting patterns, once the structure is built.
func (t Task) search(ctx context.Context) (Result, error) {
	records, err := inputs.Read(t.Path)
	if err != nil {
		return Result{}, err
	}
	// End to end, the patterns cost no cache misses of their own.
	var patterns []byte
	for _, p := range inputs.Draw(records, t.Count, t.Length) {
		patterns = append(patterns, p...)
	}
	count, err := t.counter(ctx, records, patterns)
	if err != nil {
		return Result{}, err
	}
	var counts answer.Digest
	cost, err := measure.Call(func() error {
		for i := range t.Count {
			counts.Add(i, count(i*t.Length, (i+1)*t.Length))
		}
		return nil
	})
	return Result{Cost: cost, Facts: answer.Facts{"counts": counts.String()}}, err
}

// counter builds the tool's structure, and returns what counts patterns[start:end].
func (t Task) counter(ctx context.Context, records []inputs.Record, patterns []byte) (func(start, end int) int, error) {
	switch t.Tool {
	case SuffixArray:
		ix := suffixarray.New(spell(records, false).text)
		return func(start, end int) int { return len(ix.Lookup(patterns[start:end], -1)) }, nil
	case Tree:
		text := spell(records, false).text
		sa, shared, err := suffix.SortWithLCP[int32](ctx, text, suffix.Options{})
		if err != nil {
			return nil, err
		}
		tree, err := lcp.NewTree(ctx, text, sa, shared)
		return func(start, end int) int { return len(tree.Find(patterns[start:end])) }, err
	}
	g, err := index.Open(ctx, []string{t.Path}, index.Options{})
	if err != nil {
		return nil, err
	}
	methods := map[Tool]match.Method{Binary: match.Binary, LCPBinary: match.LCPBinary, Table: match.Prefix}
	searcher, err := match.NewSearcher(ctx, g, methods[t.Tool])
	all := string(patterns)
	return func(start, end int) int { return searcher.Count(all[start:end]) }, err
}
