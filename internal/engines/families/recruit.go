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
	d.copies, d.cigars, d.aligned = d.copies[:0], d.cigars[:0], d.aligned[:0]
	return d.recruit(ctx, consensus, span{0, len(consensus)}, in)
}

// reinforceEnds looks beyond a sample, which holds one in scale of the copies, for
// more that reach an end of the consensus, if few do. Most copies of a LINE lack its start.
func (d *drafter) reinforceEnds(ctx context.Context, consensus []byte, sample homology.Region, scale float64) error {
	const tip = 200
	if scale == 1 || len(consensus) < 2*tip {
		return nil
	}
	for _, end := range []span{{0, tip}, {len(consensus) - tip, len(consensus)}} {
		reach := 1
		for i := range d.copies {
			if d.copies[i].RefStart < end.start+tip/2 && d.copies[i].RefEnd > end.end-tip/2 {
				reach++
			}
		}
		if reach < mostVoters/2 {
			sample.From, sample.To = 0, int(float64(d.Query.Text.Len())*min(mostVoters/(scale*float64(reach)), 1))
			if err := d.recruit(ctx, consensus, end, sample); err != nil {
				return err
			}
		}
	}
	return nil
}

// recruit adds the copies that share a seed with some columns of the consensus.
func (d *drafter) recruit(ctx context.Context, consensus []byte, columns span, in homology.Region) error {
	chains, err := d.seeder.Chains(assemble([][]byte{consensus}), columns.start, columns.end, in)
	if err != nil {
		return err
	}
	for chain := range chains {
		for _, anchor := range chain {
			column, point := anchor.Query, anchor.Ref
			if column < 0 {
				column, point = -column, -point
			}
			f, point := locate(d.Query, point)
			at := max(point, -point)
			i, _ := slices.BinarySearchFunc(d.aligned, assembly.Place{Record: f.QueryRecord, Start: at + 1}, assembly.ComparePlaces)
			if i > 0 && d.aligned[i-1].Record == f.QueryRecord && at < d.aligned[i-1].End {
				continue
			}
			d.keep(consensus, d.through(consensus, column, f, point))
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	slices.SortFunc(d.copies, func(a, b homology.Alignment) int { return assembly.ComparePlaces(placeOf(&a), placeOf(&b)) })
	return nil
}

// keep adds an alignment's copies, unless it is mostly an earlier one's over again.
func (d *drafter) keep(consensus []byte, a homology.Alignment) {
	if a.Score < d.minScore {
		return
	}
	p, shared := placeOf(&a), 0
	for from, to := range d.Query.Records[p.Record].Unwrap(p.Start, p.End) {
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
	i, _ := slices.BinarySearchFunc(d.aligned, p, assembly.ComparePlaces)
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
