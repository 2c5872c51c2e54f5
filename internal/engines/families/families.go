// Package families finds the repeat families of a genome of DNA: consensus
// sequences, each with the whole and partial copies that align to it.
//
//  1. Tandem arrays are set aside (claims.go).
//  2. The most frequent seed that no family has claimed starts a family
//     (discover.go). A consensus grows outwards from it while most copies agree
//     (extend.go), as in RepeatScout (Price, Jones and Pevzner 2005). It is
//     searched for, rebuilt from the copies that this finds, and grown again until
//     it settles (draft.go, recruit.go, pileup.go). Then it claims all its copies.
//  3. The consensus sequences become a library (library.go). The genome is scanned
//     with it (scan.go), and each stretch goes to its best alignment (resolve.go).
//  4. Those that prove to be another element over again, a fragment or a satellite
//     are dropped, and their copies go to the others (prune.go).
//
// A library that the caller brings needs only step 3. A consensus is built from a
// bounded sample of its copies, and a stretch of the genome is aligned a bounded
// number of times, so time is in proportion to the genome's length.
//
// Everywhere an alignment's reference is the consensus and its query the genome.
package families

import (
	"cmp"
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// Options say what counts as a family.
type Options struct {
	MinIdentity float64 // of a copy to its consensus, in percent
	MinLength   int     // of a consensus
	MinCopies   int
	ForwardOnly bool
	// Library, if set, holds the consensus sequences, and none is looked for.
	Library *assembly.Assembly
}

// A Family is a consensus with its copies, which are in genome order.
type Family struct {
	Name      string // in the caller's library, or empty
	Consensus string
	Copies    []Copy
	Bases     int // in all copies
}

// A Copy is a place that aligns to the letters From to To of a consensus.
type Copy struct {
	assembly.Place
	Inverted bool
	From, To int
	Columns  pairwise.Counts
}

// A search is one question about one genome.
type search struct {
	Options
	job    run.Job
	genome *assembly.Assembly
	arrays arrays
}

// Above these, MinCopies and MinLength only choose among the families that are found.
func (o Options) support() int  { return min(o.MinCopies, 3) }
func (o Options) shortest() int { return min(o.MinLength, 100) }

func newSearch(job run.Job, genome *assembly.Assembly, opts Options) *search {
	// More threads than this would find too little to do.
	job.Threads = min(job.Workers(), mostBatch, 2+genome.Text.Len()/scanBlock)
	return &search{Options: opts, job: job, genome: genome}
}

// threadBytes returns the memory that the threads need for one step.
func (s *search) threadBytes() int64 { return int64(s.job.Threads * (pairwise.AlignerSize + 1<<20)) }

// Find returns the families, the one that covers most bases first. No two copies overlap.
func Find(ctx context.Context, job run.Job, genome *assembly.Assembly, opts Options) ([]Family, error) {
	return newSearch(job, genome, opts).families(ctx)
}

func (s *search) families(ctx context.Context) ([]Family, error) {
	l, copies, err := s.copies(ctx)
	if err != nil {
		return nil, err
	}
	var families []Family
	for i := range copies {
		if len(copies[i]) >= s.MinCopies && l.Records[i].Length >= s.MinLength {
			families = append(families, s.newFamily(l, i, copies[i]))
		}
		copies[i] = nil
	}
	slices.SortFunc(families, func(a, b Family) int {
		return cmp.Or(b.Bases-a.Bases, assembly.ComparePlaces(a.Copies[0].Place, b.Copies[0].Place))
	})
	return families, nil
}

// copies returns the library, and the copies of each of its records.
func (s *search) copies(ctx context.Context) (l *library, copies [][]homology.Alignment, err error) {
	if s.Library != nil {
		if l, err = s.newLibrary(ctx, s.Library); err == nil {
			copies, err = s.scan(ctx, l, s.blocks(), nil)
		}
		return l, copies, err
	}
	if s.arrays, err = s.arraysOf(ctx, s.job.Reserve(s.discoveryBytes()), s.genome); err != nil {
		return nil, nil, err
	}
	drafts, err := s.discover(ctx)
	if err != nil || len(drafts) == 0 {
		return nil, nil, err
	}
	if l, err = s.newLibrary(ctx, assemble(drafts)); err == nil {
		copies, err = s.prunedScan(ctx, l)
	}
	return l, copies, err
}

// newFamily turns a consensus of our own so that its first copy is not inverted.
func (s *search) newFamily(l *library, record int, copies []homology.Alignment) Family {
	length, genomes := l.Records[record].Length, homology.Genomes{Ref: l.Assembly, Query: s.genome}
	f := Family{Name: l.Records[record].Name, Copies: make([]Copy, len(copies)), Bases: basesOf(copies)}
	for i := range copies {
		a := &copies[i]
		_, place := genomes.Places(a)
		f.Copies[i] = Copy{place, a.Inverted, a.RefStart, a.RefEnd, a.Cigar.Counts()}
	}
	slices.SortFunc(f.Copies, func(a, b Copy) int { return assembly.ComparePlaces(a.Place, b.Place) })

	letters := l.AppendLetters(nil, record, 0, length)
	if s.Library == nil && f.Copies[0].Inverted {
		for i, code := range l.consensus(record) {
			letters[length-1-i] = l.Alphabet.Letter(complement(code))
		}
		for i := range f.Copies {
			c := &f.Copies[i]
			c.Inverted, c.From, c.To = !c.Inverted, length-c.To, length-c.From
		}
	}
	f.Consensus = string(letters)
	return f
}

func complement(code byte) byte { return code ^ 3 }
