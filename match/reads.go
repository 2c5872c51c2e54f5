package match

import (
	"context"
	"fmt"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/align"
	"github.com/suffixer/suffixer/internal/files/reads"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/mapping"
)

// A Read is DNA as it was sequenced, in either case.
type Read struct {
	// Name may be empty. Its hash, with that of the letters, picks among equal
	// places. A pair has the name of its first mate.
	Name    string
	Letters string
}

// An Alignment is one place of a read, or says that the read has none.
type Alignment struct {
	Read    int  // its index in the list of reads, or of pairs
	Mate    int  // its index in its pair
	Aligned bool // if it is false, the fields below are zero

	// Place may end past the length of a circle, and is at most as long as one.
	index.Place
	Inverted bool // the place holds the read's reverse complement
	// Letters[ReadStart:ReadEnd] are aligned, and the rest is clipped.
	ReadStart, ReadEnd int
	Mismatches         int

	Secondary   bool // it is not the read's first alignment
	MapQ        int  // 60 if it is primary and has no equal, and else 0
	BestPlaces  int  // how many places of the read have the fewest mismatches
	OtherPlaces int  // how many more are within AlignOptions.Mismatches

	Proper bool // it is one half of a proper pair
	Insert int  // the outer span of that pair
}

// AlignReads yields the alignments of reads to a DNA genome, without gaps and in
// the order of the reads, or an error as its last item. Each read has one primary
// alignment: a place with the fewest mismatches, or none. Secondary ones follow by
// mismatches and then in genome order, if the options ask for them.
//
// A genome that is no index is sorted at the first call. A read of m letters then
// takes O(m) time if it has rare k-mers, and an exact one O(m log n) at worst,
// however many its copies. If the suffix array does not fit in memory, each call
// makes a smaller index in O(n) time or a sort's, so give it many reads at once.
func AlignReads(ctx context.Context, g *index.Genome, reads []Read, opts AlignOptions) iter.Seq2[Alignment, error] {
	return alignList(ctx, g, len(reads), 1, func(i, _ int) Read { return reads[i] }, opts)
}

// AlignPairs is [AlignReads] for mates. Two are a proper pair if they face each
// other on one record, within AlignOptions.MaxInsert. Such pairs are ranked by the
// sum of their mismatches, and each is yielded as its first mate and then its
// second. Mates that form none are aligned one after the other.
func AlignPairs(ctx context.Context, g *index.Genome, pairs [][2]Read, opts AlignOptions) iter.Seq2[Alignment, error] {
	return alignList(ctx, g, len(pairs), 2, func(i, mate int) Read { return Read{pairs[i][0].Name, pairs[i][mate].Letters} }, opts)
}

func alignList(ctx context.Context, g *index.Genome, count, mates int, at func(i, mate int) Read, opts AlignOptions) iter.Seq2[Alignment, error] {
	inner := (*genome.Genome)(g)
	return genome.Ask(ctx, func(yield func(Alignment) bool) error {
		if err := opts.check(inner); err != nil {
			return err
		}
		job := inner.Job()
		aligner, err := opts.aligner(ctx, job, inner, mates == 2)
		if err != nil {
			return err
		}
		const chunkItems = 1024
		_, err = align.Run(ctx, aligner, &readList{count: count, mates: mates, at: at, progress: job.Progress}, align.Sink[Alignment]{
			Append: func(out *run.Output[Alignment], a *mapping.Alignment) {
				out.Chunk = append(out.Chunk, newAlignment(inner, a))
				out.Spill()
			},
			Consume: yieldEach(yield), ChunkSize: chunkItems,
		})
		return err
	}, inner)
}

func newAlignment(g *genome.Genome, a *mapping.Alignment) Alignment {
	result := Alignment{Read: a.Origin}
	if a.Flags.Has(mapping.Last) {
		result.Mate = 1
	}
	if a.Flags.Has(mapping.Unaligned) {
		return result
	}
	result.Aligned, result.Inverted, result.Secondary = true, a.Flags.Has(mapping.Reverse), a.Flags.Has(mapping.Secondary)
	result.Place = index.Place{Record: a.Record, Start: a.Start, End: a.Start + min(a.Length, g.Records()[a.Record].Length)}
	result.ReadStart = a.ReadStart(a.Clipped, a.Length)
	result.ReadEnd, result.Mismatches = result.ReadStart+a.Length, len(a.Mismatches)
	result.MapQ, result.BestPlaces, result.OtherPlaces = a.MapQ, a.Best, a.Others
	if a.Flags.Has(mapping.Proper) {
		result.Proper, result.Insert = true, max(a.Span, -a.Span)
	}
	return result
}

// A readList is an align.Source of the reads that a caller holds.
type readList struct {
	count, mates int
	at           func(i, mate int) Read
	next         int
	progress     run.Progress
}

func (l *readList) Fill(b *reads.Batch) (bool, error) {
	l.progress.Report("aligning", l.next, l.count)
	for b.Reset(); l.next < l.count && !b.Full(); l.next++ {
		for mate := range l.mates {
			read := l.at(l.next, mate)
			if len(read.Letters) > reads.MaxLength {
				return false, fmt.Errorf("read %d has more than %d letters: use MEMs", l.next, reads.MaxLength)
			}
			b.Add(read.Name, read.Letters, l.next)
		}
	}
	return len(b.Reads) > 0, nil
}

func (l *readList) Blame(read *reads.Read, mate int, err error) error {
	if l.mates == 2 {
		return fmt.Errorf("pair %d, mate %d: %w", read.Origin, mate, err)
	}
	return fmt.Errorf("read %d: %w", read.Origin, err)
}
