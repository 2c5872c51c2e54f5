package repeats

import (
	"context"
	"iter"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/lcs"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Shared is a sequence that enough members hold, and that too few would if it
// grew by any letter at either end.
//
// Circles that match for ever give one Shared, which starts at the origin of
// the first, has the Length of the longest, and is held by those circles alone.
type Shared struct {
	Length  int
	Holders []Holder // in the members' order; the first is not Inverted
}

// A Holder is a member that holds a Shared.
type Holder struct {
	Member      int  // the index of its genome or, in a lone genome, of its record
	index.Place      // its first, in the member's genome
	Inverted    bool // it holds the reverse complement of the first holder's letters
}

// LCSOptions say which shared sequences are wanted. The zero value asks for the
// longest that all members hold.
type LCSOptions struct {
	MinMembers  int  // 0: all; else at least 2
	MinLength   int  // 0: only the longest, however short
	Unique      bool // only those that no member has twice
	ForwardOnly bool // a reverse complement is another sequence; always so in protein
}

// SharedSequences yields the longest common substrings of the members or, with
// MinLength, all maximal ones: longest first, and equals by their first place. An
// error is its last item. Each genome is a member; of a lone genome, each record
// is. Threads, memory and algorithm are those of the first genome.
//
// It sorts the members together, and only a part of them when the sequences are
// long. The rest is one pass, whatever the number of members, and holds 8 bytes
// a holder.
func SharedSequences(ctx context.Context, members []*index.Genome, opts LCSOptions) iter.Seq2[Shared, error] {
	return ask(ctx, opts.finder(ctx, inners(members)), inners(members)...)
}

// LCS finds the whole answer of SharedSequences at once, and returns a
// sequence that can be read many times.
//
// Deprecated: Use SharedSequences.
func LCS(ctx context.Context, members []*index.Genome, opts LCSOptions) (iter.Seq[Shared], error) {
	return askNow(opts.finder(ctx, inners(members)), inners(members)...)
}

func inners(members []*index.Genome) []*genome.Genome {
	genomes := make([]*genome.Genome, len(members))
	for i, g := range members {
		genomes[i] = inner(g)
	}
	return genomes
}

func (o LCSOptions) finder(ctx context.Context, genomes []*genome.Genome) finder[Shared] {
	return func() (iter.Seq[Shared], error) {
		found, err := lcs.Find(ctx, genomes[0].Job(genomes...), genomes, lcs.Options(o))
		if err != nil {
			return nil, err
		}
		return func(yield func(Shared) bool) {
			found(func(length int, holders []lcs.Holder) bool {
				shared := Shared{length, make([]Holder, len(holders))}
				for i, h := range holders {
					shared.Holders[i] = Holder{h.Member, index.Place{Record: h.Record, Start: h.Start, End: h.End}, h.Opposite}
				}
				return yield(shared)
			})
		}, nil
	}
}
