package index

import (
	"context"

	"github.com/biogo/biogo/seq"

	"github.com/suffixer/suffixer/internal/store/load"
)

// FromSequences makes a genome of biogo's sequences, which it copies. Results
// map back to them: for a Place p, the sequence is s = sequences[p.Record], and
// the letters run from s.Start()+p.Start to s.Start()+p.End.
//
// A record's header is the sequence's name and description. Names must differ;
// an empty one becomes seqN. A circular sequence is a circle. The alphabet is
// the one that the sequences declare, unless opts names one. Errors have the
// form "sequences:N: what is wrong". Both count N from 1.
//
// It sorts nothing, and takes O(n) time and the memory that Open does.
func FromSequences[S seq.Sequence](ctx context.Context, sequences []S, opts Options) (*Genome, error) {
	g, err := load.Sequences(ctx, sequences, load.Options(opts))
	if err != nil {
		return nil, err
	}
	return (*Genome)(g).withCircles(opts.CircularRecords)
}
