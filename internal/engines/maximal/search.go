package maximal

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// DefaultMaxRows is the usual limit on an answer.
const DefaultMaxRows = 50_000_000

// A Search is a question for maximal pairs, exact or not.
type Search struct {
	Genome     *genome.Genome
	Kinds      []Kind // sorted
	Mismatches int
	Distinct   bool
	Limits
}

// tag is the last field of a pair's Key.
func (k Kind) tag(mismatches int) uint8 { return uint8(k)<<4 | uint8(mismatches) }

// Pair returns what the Key of a pair holds.
func (k Key) Pair() (first, length, second int, kind Kind, mismatches int) {
	first, length, second, tag := k.Fields()
	return first, length, second, Kind(tag >> 4), int(tag & 15)
}

// Each gives visit the keys that Pairs would return, some at a time, until it
// returns false. The plain exact answer need not fit in memory.
func (s Search) Each(ctx context.Context, job run.Job, visit func([]Key) bool) error {
	if s.Mismatches > 0 || s.Distinct || s.Top > 0 {
		keys, err := s.Pairs(ctx, job)
		if err == nil {
			visit(keys)
		}
		return err
	}
	c := &pairCount{job: job, genome: s.Genome}
	defer c.close()
	if err := c.countAll(ctx, s.Kinds, s.Limits); err != nil {
		return err
	}
	return c.each(ctx, visit)
}

// Pairs returns the answer, as keys in order.
func (s Search) Pairs(ctx context.Context, job run.Job) ([]Key, error) {
	if !s.Distinct {
		return s.every(ctx, job, s.Limits)
	}
	// MaxRows limits what is left, so more pairs than that may be looked at. The
	// longest pairs decide alone which of them stay, so a top grows until enough do.
	const growth = 16
	wider := Limits{MinLength: s.MinLength, Top: min(s.Top, FieldMax), MaxRows: max(s.MaxRows, DefaultMaxRows)}
	for {
		wider.Top = min(wider.Top*growth, max(wider.MaxRows, wider.Top+1))
		keys, err := s.every(ctx, job, wider)
		if err != nil {
			return nil, err
		}
		all := s.Top == 0 || len(keys) < wider.Top
		if keys, err = distinctKeys(ctx, job.Memory, s.Genome, keys); err != nil {
			return nil, err
		}
		if all || len(keys) >= s.Top {
			return s.limit(keys)
		}
	}
}

func (s Search) every(ctx context.Context, job run.Job, limits Limits) ([]Key, error) {
	if s.Mismatches == 0 {
		return exactPairs(ctx, job, s.Genome, s.Kinds, limits)
	}
	s.Limits = limits
	inexact := &mismatchSearch{Search: s, job: job}
	if s.Top > 0 {
		return inexact.top(ctx)
	}
	return inexact.all(ctx)
}

// limit cuts an answer to its top, and refuses it if it is still too long.
func (l Limits) limit(keys []Key) ([]Key, error) {
	if l.Top > 0 {
		keys = keys[:min(len(keys), l.Top)]
	}
	if len(keys) <= l.MaxRows {
		return keys, nil
	}
	lengths := l.histogram(l.MinLength, 1)
	lengths.addKeys(keys)
	return nil, lengths.refusal()
}

func (c *histogram) addKeys(keys []Key) {
	for _, key := range keys {
		_, length, _, _ := key.Fields()
		c.add(length, 1)
	}
}
