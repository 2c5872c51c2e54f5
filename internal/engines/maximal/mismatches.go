package maximal

// This file lists the maximal pairs with up to K mismatches (the question of
// REPuter: Kurtz and others, 2001).
//
// The first l letters of such a pair are two windows within K of each other, and
// the letters before them differ, or one is a barrier. So each pair is one result
// of a Hamming join whose windows are labelled with the letter before them, and
// is then extended to the right alone. Only a barrier there can make a result no
// pair, K times for each that is one. The join skips windows of equal label in
// bulk, so a run or a million exact copies cost no more than their answer.

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/engines/hamming"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/strands"
)

type mismatchSearch struct {
	Search
	job run.Job

	length int            // the least that the texts are laid out for
	texts  []*pairingText // one for each join
	// cutoff lets the search skip the pairs whose first copy starts after it.
	cutoff atomic.Int64
}

// A pairingText is the genome with a copy in another orientation, for up to two kinds.
type pairingText struct {
	kindPair
	*extender
	circles bool // the genome has some
}

const holdingPairs = "holding the pairs"

// all returns every pair, in order.
func (s *mismatchSearch) all(ctx context.Context) ([]Key, error) {
	if err := s.refuseHopeless(ctx); err != nil {
		return nil, err
	}
	lengths, spool := s.histogram(s.MinLength, 1), run.NewSpool[Key](s.job, holdingPairs)
	defer spool.Close()
	err := s.each(ctx, s.MinLength, hamming.Sample{}, func(keys []Key) error {
		if lengths.addKeys(keys); lengths.tooMany() {
			return nil // the count goes on, for the sake of the refusal
		}
		return spool.Append(keys...)
	})
	s.texts = nil
	if err == nil {
		err = lengths.refusal()
	}
	if err == nil {
		err = s.job.Memory.Take(spool.LoadBytes(), holdingPairs)
	}
	if err == nil {
		err = spool.Load()
	}
	if err == nil {
		err = Sort(ctx, s.job.Threads, spool.Items)
	}
	if err != nil {
		return nil, err
	}
	NewCuts(s.Genome, s.Genome).Order(spool.Items)
	return spool.Items, nil
}

// layOut prepares the texts for pairs of a least length.
func (s *mismatchSearch) layOut(ctx context.Context, length int) error {
	if length == s.length {
		return nil
	}
	s.texts, s.length = nil, length
	job := s.job.Reserve(hamming.LeastMemory(2 * s.Genome.Text().Len()))
	for _, kinds := range kindPairs(s.Kinds) {
		const leastReach = 64 // so that a tiny circle is not read a letter at a time
		layout := strands.Options{Opposite: kinds.orientation(), Reach: max(length, leastReach)}
		text, err := strands.New(ctx, job, layout, s.Genome.Assembly())
		if err != nil {
			return err
		}
		s.texts = append(s.texts, &pairingText{kinds, &extender{Text: text, most: s.Mismatches, job: s.job}, s.Genome.Assembly().Circles() > 0})
	}
	return nil
}

// each gives take the pairs of a least length, in no order and one batch at a time.
func (s *mismatchSearch) each(ctx context.Context, length int, sample hamming.Sample, take func([]Key) error) error {
	if err := s.layOut(ctx, length); err != nil {
		return err
	}
	s.cutoff.Store(FieldMax)
	var turn sync.Mutex
	takeInTurn := func(keys []Key) error {
		turn.Lock()
		defer turn.Unlock()
		return take(keys)
	}
	for _, text := range s.texts {
		join := hamming.Join{
			Text: text.Text, BothStrands: text.opposite == Inverted, Length: length, Mismatches: s.Mismatches,
			Label: text.letterBefore, Sample: sample, Phase: "finding pairs",
		}
		if sample.Every > 1 {
			join.Phase = "estimating the answer"
		}
		var listers []*windowLister
		newLister := func() *windowLister {
			listers = append(listers, &windowLister{pairingText: text, ctx: ctx, join: &join, cutoff: &s.cutoff, take: takeInTurn})
			return listers[len(listers)-1]
		}
		if err := join.Run(ctx, s.job, func() hamming.Visitor { return newLister() }); err != nil {
			return err
		}
		if sample.Every <= 1 && text.circles {
			if err := s.endless(ctx, length, newLister()); err != nil {
				return err
			}
		}
		for _, l := range listers {
			if err := take(l.keys); err != nil {
				return err
			}
		}
	}
	return nil
}

// endless lists the pairs that never end. Circles that differ anywhere differ
// again in each lap, so these are the exact ones.
func (s *mismatchSearch) endless(ctx context.Context, minLength int, l *windowLister) error {
	text, err := genome.Strands(ctx, s.job, strands.Options{Opposite: l.orientation(), MinLength: minLength}, s.Genome)
	if err != nil {
		return err
	}
	exact := &pairSearch{walk: Walk{Text: text}, kindPair: l.kindPair}
	return exact.endless(ctx, minLength, func(a, b, length int) error {
		if length < minLength {
			return nil
		}
		return l.add(text.Text, a, b, length, 0)
	})
}

func (t *pairingText) letterBefore(start int) hamming.Label {
	if start == 0 || t.Packed().Barrier(start-1) {
		return hamming.NoLabel
	}
	return hamming.Label(t.Packed().At(start - 1))
}

// A windowLister turns one thread's close windows into pairs.
type windowLister struct {
	*pairingText
	ctx    context.Context
	join   *hamming.Join
	cutoff *atomic.Int64
	take   func([]Key) error
	keys   []Key
	steps  int
}

func (l *windowLister) Done([]hamming.Class) error { return nil }

func (l *windowLister) Pair(a, b *hamming.Class) error {
	afterBarrier := a.Label == hamming.NoLabel || b.Label == hamming.NoLabel
	if err := l.list(a.Starts, b.Starts, afterBarrier); err != nil || a == b {
		return err
	}
	return l.list(b.Starts, a.Starts, afterBarrier)
}

// list adds the pairs that have their first copy among firsts.
func (l *windowLister) list(firsts, seconds []uint64, afterBarrier bool) error {
	oppositeFrom := uint64(l.OppositeFrom())
	if !l.direct {
		forward, _ := slices.BinarySearch(seconds, oppositeFrom)
		seconds = seconds[forward:]
	}
	for _, a := range firsts {
		if a >= oppositeFrom || len(seconds) == 0 {
			break
		}
		first := l.Source(int(a), 0)
		if int64(first) > l.cutoff.Load() {
			continue
		}
		for _, b := range seconds {
			if l.steps++; run.Stopped(l.ctx, l.steps) {
				return l.ctx.Err()
			}
			if l.comesBefore(int(b), first) || l.oversampled(int(a), int(b)) {
				continue
			}
			// With a mismatch to spare, the pair could grow to the left.
			if length, mismatches := l.extend(l.ctx, int(a), int(b)); afterBarrier || mismatches == l.most {
				if err := l.add(l.Text, int(a), int(b), length, mismatches); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// comesBefore reports whether it is plain, without extending it, that the window at
// b starts no second copy for a first one at a position of the genome. Only a copy
// that is read backwards may start there too: a palindrome pairs with itself.
func (l *windowLister) comesBefore(b, first int) bool {
	if b < l.OppositeFrom() || l.opposite == Complement {
		return l.Source(b, 0) <= first
	}
	// Such a copy grows towards the start of its record, but on a circle past it.
	return !l.circles && l.Source(b, l.join.Length) < first
}

// oversampled thins the pairs inside one block of a sample, so that they are as
// likely to be in it as any other.
func (l *windowLister) oversampled(a, b int) bool {
	every := uint64(l.join.Sample.Every)
	return every > 1 && l.join.SameBlock(a, b) && kmer.Mix(kmer.Mix(uint64(a))^uint64(b))%every != 0
}

func (l *windowLister) add(text *strands.Text, a, b, length, mismatches int) error {
	first, second, kind, ok := l.locate(text, a, b, length)
	if !ok {
		return nil
	}
	const batch = 1024
	if l.keys = append(l.keys, NewKey(first, length, second, kind.tag(mismatches))); len(l.keys) < batch {
		return nil
	}
	err := l.take(l.keys)
	l.keys = l.keys[:0]
	return err
}
