package families

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// search sets d.copies to those of a consensus that have an unclaimed seed in a
// region. They are valid until the next search.
func (d *drafter) search(ctx context.Context, consensus []byte, in homology.Region) error {
	chains, err := d.seeder.Chains(assemble([][]byte{consensus}), 0, len(consensus), in)
	if err != nil {
		return err
	}
	d.copies, d.cigars, d.aligned = d.copies[:0], d.cigars[:0], d.aligned[:0]
	for chain := range chains {
		for _, anchor := range chain {
			column, point := anchor.Query, anchor.Ref
			if column < 0 {
				column, point = -column, -point
			}
			f, point := locate(d.Query, point)
			at := max(point, -point)
			i, _ := slices.BinarySearchFunc(d.aligned, assembly.Place{Record: f.QueryRecord, Start: at + 1}, homology.ComparePlaces)
			if i > 0 && d.aligned[i-1].Record == f.QueryRecord && at < d.aligned[i-1].End {
				continue
			}
			d.keep(consensus, d.through(consensus, column, f, point))
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	slices.SortFunc(d.copies, func(a, b homology.Alignment) int { return homology.ComparePlaces(placeOf(&a), placeOf(&b)) })
	return nil
}

// keep adds an alignment's copies, unless it is mostly an earlier one's over again.
func (d *drafter) keep(consensus []byte, a homology.Alignment) {
	if a.Score < d.minScore {
		return
	}
	p, shared := placeOf(&a), 0
	for from, to := range homology.Unwrap(&d.Query.Records[p.Record], p.Start, p.End) {
		shared += d.noteAligned(assembly.Place{Record: p.Record, Start: from, End: to})
	}
	if 2*shared < p.End-p.Start {
		first := len(d.cigars)
		d.cigars = append(d.cigars, a.Cigar...)
		a.Cigar = d.cigars[first:]
		d.copies = d.appendCopies(d.copies, consensus, a.Frame, a.Path)
	}
}

// noteAligned adds a place to d.aligned, and returns how many of its letters were there.
func (d *drafter) noteAligned(p assembly.Place) (shared int) {
	i, _ := slices.BinarySearchFunc(d.aligned, p, homology.ComparePlaces)
	j, whole := i, p
	if i > 0 && d.aligned[i-1].Record == p.Record && d.aligned[i-1].End > p.Start {
		i--
	}
	for j < len(d.aligned) && d.aligned[j].Record == p.Record && d.aligned[j].Start < p.End {
		j++
	}
	for _, other := range d.aligned[i:j] {
		shared += min(other.End, p.End) - max(other.Start, p.Start)
		whole.Start, whole.End = min(whole.Start, other.Start), max(whole.End, other.End)
	}
	d.aligned = slices.Replace(d.aligned, i, j, whole)
	return shared
}
