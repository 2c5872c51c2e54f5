// Package duplications turns the alignments of a genome with itself into pairs
// of places that do not overlap.
//
// An alignment overlaps itself where a sequence stands three times or more in a
// row, or in a palindrome. It is cut short of the overlap. If the repeating unit
// is short, the alignment marks a tandem array instead, and nothing inside that
// array is a duplication.
package duplications

import (
	"cmp"
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// One copy may have gained a transposon, which does not make two duplications.
const maxGap = 10000

// A Duplication is an alignment whose reference is the earlier of its places.
type Duplication struct {
	First, Second assembly.Place
	Inverted      bool
	Cigar         pairwise.Cigar
	pairwise.Counts
}

// Find returns the duplications in genome order, and the percentage of the seeds that
// had more than MaxCopies places.
func Find(ctx context.Context, job run.Job, genome *assembly.Assembly, opts homology.Options) (found []Duplication, frequent float64, err error) {
	genomes := homology.Genomes{Ref: genome, Query: genome}
	opts.Self, opts.MaxGap = true, maxGap
	result, err := homology.Find(ctx, job, genomes, opts)
	if err != nil {
		return nil, 0, err
	}
	var arrays []assembly.Place
	var parts []homology.Alignment
	found = make([]Duplication, 0, len(result.Alignments))
	for _, a := range result.Alignments {
		parts = append(parts[:0], a)
		d := orient(genomes, &a)
		overlaps := d.overlaps(genome)
		if overlaps {
			if array, ok := d.array(genome); ok {
				arrays = append(arrays, array)
				continue
			}
			parts = result.Criteria.AppendParts(parts[:0], a.Frame, apart(&genome.Records[a.RefRecord], &a))
		}
		for _, part := range parts {
			// A palindrome is its own mirror image.
			if d := orient(genomes, &part); !d.overlaps(genome) && (overlaps && a.Inverted || !isMirror(genomes, &part)) {
				found = append(found, d)
			}
		}
	}
	found = outsideArrays(genome, found, arrays)
	slices.SortFunc(found, func(a, b Duplication) int {
		return cmp.Or(assembly.ComparePlaces(a.First, b.First), assembly.ComparePlaces(a.Second, b.Second), a.kind()-b.kind())
	})
	found = slices.CompactFunc(found, func(a, b Duplication) bool {
		return a.First == b.First && a.Second == b.Second && a.Inverted == b.Inverted
	})
	return found, result.Skipped(func(int) bool { return true }), ctx.Err()
}

func (d *Duplication) kind() int {
	if d.Inverted {
		return 1
	}
	return 0
}

// isMirror picks one of the two ways round in which places on a circle are found.
// It goes by their middles, since the two may differ a little at their ends.
func isMirror(genomes homology.Genomes, a *homology.Alignment) bool {
	record := &genomes.Ref.Records[a.RefRecord]
	ref, query := genomes.Places(a)
	return record.Circular && a.RefRecord == a.QueryRecord && (ref.Start+ref.End)/2%record.Length > (query.Start+query.End)/2%record.Length
}

// orient makes the earlier place the reference.
func orient(genomes homology.Genomes, a *homology.Alignment) Duplication {
	first, second := genomes.Places(a)
	if assembly.ComparePlaces(first, second) <= 0 {
		return Duplication{first, second, a.Inverted, a.Cigar, a.Cigar.Counts()}
	}
	swapped := [...]pairwise.Kind{pairwise.Match, pairwise.Mismatch, pairwise.Deletion, pairwise.Insertion}
	var c pairwise.Cigar
	for _, op := range a.Cigar {
		c = c.Append(swapped[op.Kind()], op.Len())
	}
	if a.Inverted {
		slices.Reverse(c)
	}
	return Duplication{second, first, a.Inverted, c, c.Counts()}
}

// shared returns how many letters two places have in common.
func shared(genome *assembly.Assembly, a, b assembly.Place) (n int) {
	if a.Record != b.Record {
		return 0
	}
	// On a line, a place that is moved by the record's length meets no other.
	length := genome.Records[a.Record].Length
	for _, turn := range [...]int{-length, 0, length} {
		n += max(min(a.End, b.End+turn)-max(a.Start, b.Start+turn), 0)
	}
	return n
}

func (d *Duplication) overlaps(genome *assembly.Assembly) bool {
	return shared(genome, d.First, d.Second) > 0
}

// apart returns an overlapping alignment up to where its places would meet.
func apart(record *assembly.Record, a *homology.Alignment) pairwise.Path {
	// ahead returns the distance from one coordinate forwards to another.
	ahead := func(from, to int) int {
		switch {
		case record.Circular:
			return packed.Modulo(to-from-1, record.Length) + 1
		case to < from:
			return record.Length
		}
		return to - from
	}
	if !a.Inverted {
		refEnd, queryEnd := a.RefStart+ahead(a.RefStart, a.QueryStart), a.QueryStart+ahead(a.QueryStart, a.RefStart)
		return a.While(func(s pairwise.Step) int { return s.Room(refEnd, queryEnd) })
	}
	// The two places grow towards each other.
	between := ahead(a.RefStart, -a.QueryStart)
	return a.While(func(s pairwise.Step) int {
		left := between - (s.Ref - a.RefStart) - (s.Query - a.QueryStart)
		if s.Kind() == pairwise.Match || s.Kind() == pairwise.Mismatch {
			return left / 2
		}
		return left
	})
}
