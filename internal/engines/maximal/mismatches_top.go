package maximal

// This file finds the longest pairs with mismatches. It searches with shorter and
// shorter least lengths until there are enough. A search that drowns in pairs is
// begun again at the length that they have shown to be enough. At the last length
// the pairs can be billions, all equally long, and only the first are listed.

import (
	"context"
	"errors"

	"github.com/suffixer/suffixer/internal/engines/hamming"
	"github.com/suffixer/suffixer/internal/run"
)

func (s *mismatchSearch) top(ctx context.Context) ([]Key, error) {
	const long = 240 // most genomes have a few such pairs, which are cheap to find
	best := &longestPairs{job: s.job, want: min(s.Top, max(s.MaxRows, DefaultMaxRows)+1), below: FieldMax}
	least, length := s.MinLength, max(s.MinLength, long)
	for {
		if s.effort(length) > 1 {
			return nil, &TooManyError{MaxRows: s.MaxRows, MinLength: s.comfortableLength(length)}
		}
		longer := len(best.keys)
		err := s.collect(ctx, length, best)
		drowned := errors.Is(err, errEnough)
		if err == nil || drowned {
			err = best.trim(ctx)
		}
		switch {
		case err != nil:
			return nil, err
		case drowned:
			least, _ = best.last()
			best.keys, length = best.keys[:longer], max(least, length+1)
		case len(best.keys) == best.want || length == least:
			return s.limit(best.inOrder())
		default:
			best.below, length = length, max(least, s.shorter(length))
		}
	}
}

// shorter takes small steps where pairs begin to arise by chance.
func (s *mismatchSearch) shorter(length int) int {
	if length >= 24*(s.Mismatches+1) {
		return length / 2
	}
	return length - max(length/6, 1)
}

// collect adds the pairs of a least length to best, or returns errEnough.
func (s *mismatchSearch) collect(ctx context.Context, length int, best *longestPairs) error {
	patience := 2*s.Genome.Text().Len() + 8*best.want
	return s.each(ctx, length, hamming.Sample{}, func(keys []Key) error {
		trimmed, err := best.add(ctx, keys)
		if patience -= len(keys); !trimmed || err != nil {
			return err
		}
		if length+1 == best.below {
			_, first := best.last()
			s.cutoff.Store(int64(first))
		} else if patience < 0 {
			return errEnough
		}
		return nil
	})
}

// longestPairs keeps the longest pairs that it is given.
type longestPairs struct {
	job   run.Job
	want  int
	below int   // it holds all pairs of this length or more already
	keys  []Key // with the length first, and turned so that the longest sorts first
}

// add reports whether it had to drop pairs. Exactly want are then left, in order.
func (l *longestPairs) add(ctx context.Context, keys []Key) (trimmed bool, err error) {
	if l.keys, err = run.Grow(l.job.Memory, l.keys, len(keys), holdingPairs); err != nil {
		return false, err
	}
	for _, key := range keys {
		if first, length, second, tag := key.Fields(); length < l.below {
			l.keys = append(l.keys, NewKey(FieldMax-length, first, second, tag))
		}
	}
	if len(l.keys) < 2*l.want {
		return false, nil
	}
	return true, l.trim(ctx)
}

func (l *longestPairs) trim(ctx context.Context) error {
	err := Sort(ctx, l.job.Threads, l.keys)
	l.keys = l.keys[:min(len(l.keys), l.want)]
	return err
}

// last describes the last pair, after a trim.
func (l *longestPairs) last() (length, first int) {
	shortfall, first, _, _ := l.keys[len(l.keys)-1].Fields()
	return FieldMax - shortfall, first
}

// inOrder returns the usual keys, after a trim.
func (l *longestPairs) inOrder() []Key {
	for i, key := range l.keys {
		shortfall, first, second, tag := key.Fields()
		l.keys[i] = NewKey(first, FieldMax-shortfall, second, tag)
	}
	return l.keys
}
