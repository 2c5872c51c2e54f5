// Package search finds every place that holds a query with a few substitutions,
// and else the longest exact matches of a read.
//
// There are three ways to the same places. Most reads have rare k-mers, whose
// rows are looked up for a whole batch at once (seed.go). The others, and short
// or ambiguous patterns, backtrack through ranges of rows (backtrack.go). Without
// rows, or when the places are too many to sort, the text is scanned (scan.go).
// The rows are those of a suffix array or, when memory is short, of an FM-index
// (method.go). Places across a circle's origin come from a small text of their
// own (junction.go).
package search

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	// MaxMismatches is the most substitutions that a search can allow.
	MaxMismatches = 5
	// BatchSize is enough queries for their cache misses to overlap.
	BatchSize = 32
)

// Options say what counts as a place.
type Options struct {
	Mismatches  int
	ForwardOnly bool
	// MinLocal, unless it is 0, gives a read that has no whole place those of its
	// longest exact matches, if they have so many letters.
	MinLocal int

	// The rest changes no place.

	Queries int // how many will come; 0: more than are known
	Method  Method
	// MaxListed is the most places of one query that are held at once, if memory
	// allows. 0 chooses a number.
	MaxListed int

	junctionWidth int // the most; 0: mostWidth
}

// limits are the numbers of rows up to which it is cheaper to try them all than
// to make them fewer. They change no place. But seeded, narrowed and branched decide
// the order in which places are met, and so which of several equal ones is picked:
// to change them is to change the output.
type limits struct {
	guessed  int // by probing for other seeds
	bisected int // by a step of binary search, in a batch
	seeded   int // by backtracking
	narrowed int // by a step of backtracking
	branched int // by branching past the prefix table, where each branch is a binary search
	deferred int // by waiting for a longer match
	extended int // by splitting a group of starts of the longest match
}

var usualLimits = limits{guessed: 128, bisected: 6, seeded: 512, narrowed: 32, branched: 2048, deferred: 32, extended: 256}

// An Index is what the searchers of one genome share.
type Index struct {
	Options
	// Threads is how many searchers fit in the job's memory.
	Threads int

	limits      limits
	genome      *genome.Genome
	text        *packed.Text
	rows        suffixArray  // nil if the text is scanned
	frequencies *frequencies // nil unless they pay
	junctions   *junctions   // nil without circles

	layout arrays.Layout
	shift  uint
	step   int    // letters in a word of the text
	high   uint64 // the top bit of each letter of a word
	radix  int
	k      int   // letters in a key of the prefix table
	keys   []int // for each depth to k, the keys that share so many letters
}

// A Searcher is one goroutine's scratch space.
type Searcher struct {
	*Index
	queries []Query
	seeded  []seeded // for each query

	choices         []choice
	doubtful        []int // choices whose guesses have many rows
	guesses, probes []probe
	seeds           []seed
	bisections      []bisection
	lookups         []int // rows or keys, on their way to positions or rows
	pending         pending
	candidates      []candidate
	found           []Hit
	scanned         []Hit
	sorter          sorter

	prefixes, positions, letters fetcher

	backtracker backtracker
	plan        plan
	local       localSearch
	circles     *circleSearcher
}

// NewSearcher returns a searcher with no queries.
func (x *Index) NewSearcher() *Searcher {
	letters, _, _ := x.text.Raw()
	s := &Searcher{Index: x, letters: fetcher{data: letters, bits: 1 << x.shift}}
	if plain, ok := x.rows.(plainArray); ok {
		sections := plain.Sections()
		s.prefixes = fetcher{data: sections[arrays.Prefixes], bits: x.layout.RowBits}
		s.positions = fetcher{data: sections[arrays.Positions], bits: x.layout.PosBits}
	}
	if x.junctions != nil {
		s.circles = &circleSearcher{junctions: x.junctions, searcher: x.junctions.index.NewSearcher()}
	}
	return s
}

// Prepare does the work that is shared by a batch of queries, best BatchSize of
// them. They must not change until the last Find.
func (s *Searcher) Prepare(ctx context.Context, queries []Query) error {
	if s.queries = queries; s.rows == nil {
		return nil
	}
	s.findBySeeds()
	if s.MinLocal == 0 {
		return nil
	}
	return s.findLongest(ctx)
}

// Find sets hits to the places of query i of the last Prepare. The name takes
// part in the choice among equal places.
func (s *Searcher) Find(ctx context.Context, i int, name []byte, hits *Hits) (err error) {
	q := &s.queries[i]
	hits.reset(s, q, name)
	switch {
	case !q.fits:
	case s.rows == nil:
		err = s.scanAll(ctx, hits)
	case s.seeded[i].ok:
		found := s.found[s.seeded[i].from:s.seeded[i].to]
		if len(found) > 1 {
			slices.Sort(found)
		}
		for j, hit := range found {
			if j == 0 || hit != found[j-1] { // several seeds may lead to one place
				hits.add(hit)
			}
		}
	default:
		err = s.backtrack(ctx, hits)
	}
	if err == nil && q.fits && s.circles != nil {
		err = s.findCrossing(ctx, hits)
	}
	if err == nil && hits.total == 0 && s.MinLocal > 0 {
		err = s.setLocalHits(ctx, &s.local.longest[i], hits)
	}
	return err
}
