// Package lcs finds the sequences that enough members (a quorum) hold, and that
// cannot grow by a letter without losing it.
//
// All members are sorted as one text, on both strands. The rows that start with
// one sequence are an LCP interval. The sequence cannot grow to the right if no
// interval inside has the quorum, nor to the left if no preceding letter has it.
// Innermost intervals do not overlap, so one pass finds them all, however many
// members there are.
package lcs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// Options are repeats.LCSOptions, which documents them.
type Options struct {
	MinMembers  int
	MinLength   int
	Unique      bool
	ForwardOnly bool
}

// A Holder is a member's first place of a sequence.
type Holder struct {
	Member int
	strands.Place
}

// Find yields each sequence's length and holders, longest first and equals by
// first place. The slice is reused. Of one genome, the records are the members.
func Find(ctx context.Context, job run.Job, genomes []*genome.Genome, opts Options) (iter.Seq2[int, []Holder], error) {
	members, err := countMembers(genomes)
	if err != nil {
		return nil, err
	}
	switch opts.MinMembers = cmp.Or(opts.MinMembers, members); {
	case opts.MinLength < 0:
		return nil, errors.New("a length cannot be negative")
	case opts.MinMembers < 2 || opts.MinMembers > members:
		return nil, fmt.Errorf("the least number of members must be from 2 to the %d given, not %d", members, opts.MinMembers)
	}
	opts.ForwardOnly = opts.ForwardOnly || genomes[0].Alphabet() != alphabet.DNA
	s, err := searchSpans(ctx, job, genomes, members, opts)
	for _, floor := range floors(opts) {
		if err == nil && (s == nil || !s.answered()) {
			s, err = searchFrom(ctx, job, genomes, members, opts, floor)
		}
	}
	if err != nil {
		return nil, err
	}
	slices.SortFunc(s.found.Items, func(a, b sequence) int {
		return cmp.Or(b.length-a.length, a.member-b.member, a.first-b.first)
	})
	return s.all, nil
}

func countMembers(genomes []*genome.Genome) (int, error) {
	if len(genomes) > 1 {
		return len(genomes), nil
	}
	if records := len(genomes[0].Records()); records > 1 {
		return records, nil
	}
	return 0, errors.New("there is nothing to compare one record with: give two genomes or more, or one with several records")
}

// floors returns the least lengths to try in turn. Long sequences are found
// without a full sort.
func floors(opts Options) []int {
	if opts.MinLength > 0 {
		return []int{opts.MinLength}
	}
	return []int{48, 1}
}

// searchSpans looks for long sequences only where they may be. It returns nil
// if the whole genomes must be searched.
func searchSpans(ctx context.Context, job run.Job, genomes []*genome.Genome, members int, opts Options) (*search, error) {
	if opts.MinLength > 0 && opts.MinLength < shortestSpan {
		return nil, nil
	}
	spans, ok, err := findSpans(ctx, job, genomes, opts)
	if err != nil || !ok {
		return nil, err
	}
	floors := []int{opts.MinLength}
	if opts.MinLength == 0 {
		floors = spanFloors(spans, positions(genomes))
	}
	for _, floor := range floors {
		if !job.Memory.TryTake(packed.Bytes(positions(genomes), genomes[0].Text().Shift())) {
			break
		}
		kept := within(job, genomes, spans, floor)
		if s, err := searchFrom(ctx, job, kept, members, opts, floor); err != nil || s.answered() {
			return s, err
		}
	}
	return nil, nil
}

// answered reports whether a lower floor could not change the result.
func (s *search) answered() bool { return s.MinLength > 0 || s.found.Len() > 0 }

func searchFrom(ctx context.Context, job run.Job, genomes []*genome.Genome, members int, opts Options, floor int) (*search, error) {
	layout := strands.Options{MinLength: floor}
	if !opts.ForwardOnly {
		layout.Opposite = packed.ReverseComplement
	}
	text, err := genome.Strands(ctx, job, layout, genomes...)
	if err != nil {
		return nil, err
	}
	s := &search{
		Options: opts, text: text, byRecord: len(genomes) == 1, job: job,
		floor: floor, members: make([]member, members),
		found: run.NewSpool[sequence](job, listing), starts: run.NewSpool[int](job, listing),
	}
	defer s.found.Close()
	defer s.starts.Close()
	if err := s.judgeEndless(ctx); err != nil {
		return nil, err
	}
	if err := s.walk(ctx); err != nil {
		return nil, err
	}
	if err := job.Memory.Take(s.found.LoadBytes()+s.starts.LoadBytes(), listing); err != nil {
		return nil, err
	}
	return s, errors.Join(s.found.Load(), s.starts.Load())
}

func (s *search) all(yield func(int, []Holder) bool) {
	var holders []Holder
	for _, f := range s.found.Items {
		holders = holders[:0]
		for _, pos := range s.starts.Items[f.from:f.to] {
			holders = append(holders, Holder{s.memberAt(pos), s.text.Locate(pos, f.length)})
		}
		if !yield(f.length, holders) {
			return
		}
	}
}
