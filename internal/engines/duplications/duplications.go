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
	"sort"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// One copy may have gained a transposon, which does not make two duplications.
const maxGap = 10000

// The longest unit of a tandem array, as the search for arrays has it by default.
const longestUnit = 2000

// A Duplication is an alignment whose reference is the earlier of its places.
type Duplication struct {
	First, Second assembly.Place
	Inverted      bool
	Cigar         pairwise.Cigar
	pairwise.Counts
}

// Find returns the duplications in genome order, and the share of the seeds that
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
		if d := orient(genomes, &a); d.overlaps(genome) {
			if array, ok := d.array(genome); ok {
				arrays = append(arrays, array)
				continue
			}
			parts = result.Criteria.AppendParts(parts[:0], a.Frame, apart(&genome.Records[a.RefRecord], &a))
		}
		for _, part := range parts {
			if d := orient(genomes, &part); !d.overlaps(genome) {
				found = append(found, d)
			}
		}
	}
	arrays = union(arrays)
	found = slices.DeleteFunc(found, func(d Duplication) bool { return d.inside(genome, arrays) })
	slices.SortFunc(found, func(a, b Duplication) int {
		return cmp.Or(homology.ComparePlaces(a.First, b.First), homology.ComparePlaces(a.Second, b.Second), a.kind()-b.kind())
	})
	return withoutMirrors(genome, found), result.Frequent, ctx.Err()
}

func (d *Duplication) kind() int {
	if d.Inverted {
		return 1
	}
	return 0
}

// orient makes the earlier place the reference.
func orient(genomes homology.Genomes, a *homology.Alignment) Duplication {
	first, second := genomes.Places(a)
	if homology.ComparePlaces(first, second) <= 0 {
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

// array returns the tandem array that an overlapping alignment shows, if it has
// two and a half copies or more of a short unit.
func (d *Duplication) array(genome *assembly.Assembly) (assembly.Place, bool) {
	first, second := d.First, d.Second
	if record := genome.Records[first.Record]; record.Circular && 2*(second.Start-first.Start) > record.Length {
		first, second = second, assembly.Place{Start: first.Start + record.Length, End: first.End + record.Length}
	}
	period := second.Start - first.Start
	return assembly.Place{Record: first.Record, Start: first.Start, End: second.End},
		!d.Inverted && period <= longestUnit && 2*(first.End-first.Start) >= 3*period
}

// apart returns an overlapping alignment up to where its places would meet.
func apart(record *assembly.Record, a *homology.Alignment) pairwise.Path {
	// ahead returns the distance from one coordinate forwards to another.
	ahead := func(from, to int) int {
		switch {
		case record.Circular:
			return ((to-from-1)%record.Length+record.Length)%record.Length + 1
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

// union sorts places, and joins those that overlap.
func union(places []assembly.Place) (joined []assembly.Place) {
	slices.SortFunc(places, homology.ComparePlaces)
	for _, p := range places {
		if last := len(joined) - 1; last >= 0 && joined[last].Record == p.Record && p.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, p.End)
		} else {
			joined = append(joined, p)
		}
	}
	return joined
}

// mostly reports whether more than half of a place lies in another.
func mostly(genome *assembly.Assembly, place, in assembly.Place) bool {
	return 2*shared(genome, place, in) > place.End-place.Start
}

// inside reports whether both places lie mostly in one of the sorted arrays.
func (d *Duplication) inside(genome *assembly.Assembly, arrays []assembly.Place) bool {
	// Such an array holds the first place's middle, perhaps on its second turn.
	middle, length := (d.First.Start+d.First.End)/2, genome.Records[d.First.Record].Length
	for _, start := range [...]int{middle % length, middle%length + length} {
		i := sort.Search(len(arrays), func(i int) bool {
			return cmp.Or(arrays[i].Record-d.First.Record, arrays[i].Start-start) > 0
		})
		if i > 0 && mostly(genome, d.First, arrays[i-1]) && mostly(genome, d.Second, arrays[i-1]) {
			return true
		}
	}
	return false
}

// withoutMirrors drops one of two rows for the same duplication. One that crosses
// an origin is found from both sides of it, with its places swapped.
func withoutMirrors(genome *assembly.Assembly, found []Duplication) []Duplication {
	for i := range found {
		d := &found[i]
		if d.First.Record != d.Second.Record || max(d.First.End, d.Second.End) <= genome.Records[d.First.Record].Length {
			continue
		}
		first := sort.Search(i, func(j int) bool { return found[j].First.Record == d.First.Record })
		for j := first; j < len(found) && found[j].First.Record == d.First.Record && d.Cigar != nil; j++ {
			e := &found[j]
			if j != i && e.Cigar != nil && e.Inverted == d.Inverted && (mostly(genome, d.First, e.First) && mostly(genome, d.Second, e.Second) ||
				mostly(genome, d.First, e.Second) && mostly(genome, d.Second, e.First)) {
				d.Cigar = nil
			}
		}
	}
	return slices.DeleteFunc(found, func(d Duplication) bool { return d.Cigar == nil })
}
