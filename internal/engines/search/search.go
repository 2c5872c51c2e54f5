// Package search finds every place that holds a query with at most three
// substitutions.
//
// There are three ways to the same places. Most reads have rare k-mers, whose
// rows are looked up for a whole batch at once (seed.go). The others, and short
// or ambiguous patterns, descend through ranges of rows (descend.go). Without
// arrays, or when the places are too many to sort, the text is scanned
// (scan.go). Places across a circle's origin come from a text of their own
// (seam.go).
package search

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	// MaxMismatches is the most substitutions that a search can allow.
	MaxMismatches = 3
	// BatchSize is enough queries for their cache misses to overlap.
	BatchSize = 32
)

// Options say what counts as a place.
type Options struct {
	Mismatches  int
	ForwardOnly bool
	// Scan reads the whole text for each query, and so needs no arrays.
	Scan bool
	// Many says that there will be queries enough to pay for a table of rare k-mers.
	Many bool
	// MaxListed is the most places of one query that are held at once. It
	// changes no answer.
	MaxListed int
}

// limits are the numbers of rows up to which it is cheaper to try them all than
// to make them fewer. They change no place.
type limits struct {
	guessed  int // by probing for other seeds
	halved   int // by a step of binary search, in a batch
	seeded   int // by a descent
	narrowed int // by a step of a descent
	branched int // by branching past the prefix table, where each branch is a binary search
}

var usualLimits = limits{guessed: 32, halved: 10, seeded: 512, narrowed: 32, branched: 2048}

// An Index is what the searchers of one genome share.
type Index struct {
	Options
	limits limits
	genome *genome.Genome
	text   *packed.Text
	arrays *arrays.Arrays // nil if Scan
	rarity *rarity        // nil unless it pays
	seams  *seams         // nil without circles

	shift uint
	step  int    // letters in a word of the text
	high  uint64 // the top bit of each letter of a word
	radix int
	k     int   // letters in a key of the prefix table
	keys  []int // for each depth to k, the keys that share so many letters
}

// New readies a genome for searches, and sorts it if that is needed.
func New(ctx context.Context, g *genome.Genome, opts Options) (*Index, error) {
	x := &Index{Options: opts, limits: usualLimits, genome: g, text: g.Text(), seams: newSeams(g), radix: g.Alphabet().Size()}
	x.shift = x.text.Shift()
	x.step, x.high = packed.WordBits>>x.shift, 0xAAAAAAAAAAAAAAAA
	if g.Alphabet() != alphabet.DNA {
		x.ForwardOnly, x.high = true, 0x8080808080808080
	}
	if opts.Scan {
		return x, nil
	}
	var err error
	if x.arrays, err = g.Arrays(ctx); err != nil {
		return nil, err
	}
	x.k = x.arrays.K()
	x.keys = make([]int, x.k+1)
	for depth, keys := x.k, 1; depth >= 0; depth, keys = depth-1, keys*x.radix {
		x.keys[depth] = keys
	}
	if opts.Many {
		x.rarity = x.newRarity()
	}
	return x, nil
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
	halvings        []halving
	sieve           [sieveSize]sifted
	candidates      []candidate
	found           []Hit

	prefixes, positions, letters fetcher

	descent descent
	plan    plan
	circles *circleSearcher
}

// NewSearcher returns a searcher with no queries.
func (x *Index) NewSearcher() *Searcher {
	s := &Searcher{Index: x}
	if !x.Scan {
		sections, layout := x.arrays.Sections(), x.arrays.Layout()
		letters, _, _ := x.text.Raw()
		s.prefixes = fetcher{data: sections[arrays.Prefixes], bits: layout.RowBits}
		s.positions = fetcher{data: sections[arrays.Positions], bits: layout.PosBits}
		s.letters = fetcher{data: letters, bits: 1 << x.shift}
	}
	return s
}

// Find sets hits to the places of query i of the last Prepare. The name takes
// part in the choice among equal places.
func (s *Searcher) Find(ctx context.Context, i int, name []byte, hits *Hits) error {
	q := &s.queries[i]
	hits.reset(s.Index, q, name)
	var err error
	switch {
	case q.sides == 0:
		return nil
	case s.Scan:
		err = s.scanAll(ctx, hits)
	case s.seeded[i].ok:
		s.verifySeeded(s.seeded[i], hits)
	default:
		err = s.descendAll(ctx, hits)
	}
	if err != nil || s.seams == nil {
		return err
	}
	return s.findCrossing(ctx, s.queries[i:i+1], hits)
}

func (s *Searcher) verifySeeded(list seeded, hits *Hits) {
	q, found := hits.query, s.found[:0]
	for _, c := range s.candidates[list.from:list.to] {
		if hit, ok := s.verify(q, c.start, c.side); ok {
			found = append(found, hit)
		}
	}
	if len(found) > 1 {
		slices.Sort(found)
		found = slices.Compact(found) // several seeds may lead to one place
	}
	for _, hit := range found {
		hits.add(hit)
	}
	s.found = found
}
