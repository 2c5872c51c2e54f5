package families

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

const (
	longestConsensus = 50_000
	mostRounds       = 12
	mostVoters       = 40
	// A family is built from the copies in a part of the genome that holds this many
	// places of its seed, and no more than twice sampleCopies copies.
	sampleSeeds  = 80
	sampleCopies = 300
	// regrown columns at each end of a consensus are made anew in each round.
	regrown       = 30
	shortestDraft = 50
)

// A draft is a family that has not claimed its copies yet.
type draft struct {
	consensus []byte           // nil if it has too few copies
	places    []assembly.Place // of the copies in the sample
	free      int              // letters of these that were not claimed
	scale     float64          // the genome's copies for each in the sample
}

// A drafter builds families, for one goroutine. It only reads the claims.
type drafter struct {
	aligner
	extender
	pileup  pileup
	seeder  *homology.Seeder
	support int // the least number of copies that cover one column

	copies  []homology.Alignment // in genome order
	cigars  pairwise.Cigar       // their memory
	aligned []assembly.Place     // the letters that the search has aligned, in order
	flanks  []flank
}

// build makes a family from some centres of a seed, which are in text order. The
// sample holds one in scale of the seed's places.
func (d *drafter) build(ctx context.Context, centres []int, sample homology.Region, scale float64) (draft, error) {
	// The centres are copies of a consensus that has no letters yet.
	d.copies = d.copies[:0]
	for _, centre := range centres {
		f, point := locate(d.Query, centre)
		d.copies = append(d.copies, homology.Alignment{Frame: f, Path: pairwise.NewPath(0, point, nil)})
	}
	consensus, _ := d.regrow(nil, span{}, model{rankOf(2 * scale * float64(len(centres))), oldest})
	if len(consensus) < shortestDraft {
		return d.draftOf(nil, 1, centres), nil
	}
	for round := 1; ; round++ {
		known := len(d.copies)
		if err := d.search(ctx, consensus, sample); err != nil {
			return draft{}, err
		}
		next, nextScale := sample, scale
		if len(d.copies) > 2*sampleCopies {
			last := placeOf(&d.copies[sampleCopies])
			next.To, nextScale = d.Query.Records[last.Record].Offset+last.Start, scale*float64(len(d.copies))/sampleCopies
		}
		if err := d.reinforceEnds(ctx, consensus, sample, scale); err != nil {
			return draft{}, err
		}
		d.spans = d.spans[:0]
		for i := range d.copies {
			d.spans = append(d.spans, span{d.copies[i].RefStart, d.copies[i].RefEnd})
		}
		centre, depth := d.edges.deepest(d.spans)
		part := d.edges.around(d.spans, centre)
		if depth < d.support {
			return d.draftOf(nil, 1, centres), nil
		}
		var changes int
		consensus, changes = d.regrow(consensus, part, model{rankOf(scale * float64(depth)), keptBy(d.copies)})
		switch {
		case len(consensus) < shortestCopy:
			return d.draftOf(consensus, 1, centres), nil
		case changes == 0, changes <= 8+len(consensus)/100 && 10*len(d.copies) <= 11*known, round == mostRounds:
			return d.draftOf(consensus, scale, nil), nil
		}
		sample, scale = next, nextScale
	}
}

// keptBy returns the share of letters that the older quarter of the copies has kept.
func keptBy(copies []homology.Alignment) float64 {
	shares := make([]float64, len(copies))
	for i := range copies {
		n := copies[i].Cigar.Counts()
		shares[i] = 1 - float64(n[pairwise.Mismatch])/(0.75*float64(n[pairwise.Match]+n[pairwise.Mismatch]))
	}
	slices.Sort(shares)
	// Few copies make a consensus that is closer to them than their ancestor was.
	lost := (1 - shares[len(shares)/4]) * (1 + 2/float64(len(shares)))
	return min(max(0.97-lost, oldest), youngest)
}

func (f *draft) add(p assembly.Place, c claims) {
	f.places, f.free = append(f.places, p), f.free+c.free(p)
}

// draftOf returns a draft with d.copies. One that came to nothing claims them too,
// and the letters around some centres, so that their other seeds do not fail in turn.
func (d *drafter) draftOf(consensus []byte, scale float64, centres []int) draft {
	f := draft{consensus: consensus, scale: scale}
	for i := range d.copies {
		f.add(placeOf(&d.copies[i]), d.claims)
	}
	for _, centre := range centres {
		record, at := d.Query.Locate(max(centre, -centre))
		const around = 1 << cellBits
		f.add(assembly.Place{Record: record, Start: max(at-around, 0), End: min(at+around, d.Query.Records[record].Length)}, d.claims)
	}
	return f
}

// regrow returns a part of a consensus as d.copies would have it, grown at both
// ends, and about how many letters that changed.
func (d *drafter) regrow(old []byte, part span, family model) (consensus []byte, changes int) {
	cut := min(regrown, (part.end-part.start)/2)
	from, to := part.start+cut, part.end-cut
	limit := max(longestConsensus-(to-from), 0)

	consensus = d.extender.extend(make([]byte, 0, len(old)+64), d.flanksAt(from, pairwise.Leftwards), family, limit/2)
	slices.Reverse(consensus)
	for i, code := range consensus {
		consensus[i] = complement(code)
	}
	left := len(consensus)
	if from < to {
		d.pileup.fill(d.Genomes, len(old), d.copies)
		consensus, changes = d.pileup.appendConsensus(consensus, old, from, to)
	}
	middle := len(consensus)
	consensus = d.extender.extend(consensus, d.flanksAt(to, pairwise.Rightwards), family, limit-left)
	return consensus, changes + distance(left, from) + distance(len(consensus)-middle, len(old)-to)
}

func distance(a, b int) int { return max(a-b, b-a) }

// flanksAt returns what follows a column in up to mostVoters of the copies that
// reach it. Leftwards, that is read on the other strand.
func (d *drafter) flanksAt(column int, dir pairwise.Direction) []flank {
	d.flanks = d.flanks[:0]
	for i := range d.copies {
		a := &d.copies[i]
		if column < a.RefStart || column > a.RefEnd {
			continue
		}
		f := flank{Frame: a.Frame, point: pointAt(a.Path, column)}
		aligned := a.QueryEnd - f.point
		if dir == pairwise.Leftwards {
			aligned, f.Inverted, f.point = f.point-a.QueryStart, !f.Inverted, -f.point
		}
		_, f.room = room(d.Query, f.Frame, f.point)
		// Neighbouring copies share what lies between them. So the consensus of a
		// long unit that is repeated back to back stops after one turn.
		f.room = min(f.room, aligned+(d.gapBeside(i, f.Inverted)+1)/2)
		d.flanks = append(d.flanks, f)
	}
	return thin(d.flanks, mostVoters)
}

// gapBeside returns the number of letters between a copy and the next on its
// record, or the one before. On a circle, that may be the copy itself.
func (d *drafter) gapBeside(i int, before bool) int {
	gap := 2 * longestConsensus
	if a := &d.copies[i]; d.Query.Records[a.QueryRecord].Circular {
		gap = d.Query.Records[a.QueryRecord].Length - (a.QueryEnd - a.QueryStart)
	}
	if before {
		i--
	}
	if i >= 0 && i+1 < len(d.copies) && d.copies[i].QueryRecord == d.copies[i+1].QueryRecord {
		gap = min(gap, placeOf(&d.copies[i+1]).Start-placeOf(&d.copies[i]).End)
	}
	return max(gap, 0)
}

// pointAt returns the point of the query that a path aligns with a column.
func pointAt(p pairwise.Path, column int) int {
	for step := range p.Steps {
		if r, q := step.Span(); column < step.Ref+r {
			return step.Query + min(column-step.Ref, q)
		}
	}
	return p.QueryEnd
}

// thin keeps up to n evenly spaced items.
func thin[T any](items []T, n int) []T {
	if len(items) <= n {
		return items
	}
	for i := range n {
		items[i] = items[i*len(items)/n]
	}
	return items[:n]
}
