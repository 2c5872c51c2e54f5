package families

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// Two sequences are one element if they are 80 % alike over 80 % of a length
// (Wicker et al. 2007).
const sameIdentity = 80

func mostOf(part, whole int) bool { return 5*part >= 4*whole }

// overlaps returns the alignments of each consensus, as the query, to those before it.
func (s *search) overlaps(ctx context.Context, l *library) ([][]homology.Alignment, error) {
	scanners := l.newScanners(s.job, l.Assembly, max(s.MinIdentity, sameIdentity))
	overlaps := make([][]homology.Alignment, len(l.Records))
	return overlaps, run.For(ctx, len(scanners), len(overlaps), func(worker, i int) (err error) {
		record := &l.Records[i]
		overlaps[i], err = scanners[worker].scan(ctx, span{record.Offset, record.Offset + record.Length}, record.Offset)
		return err
	})
}

// covered returns how many letters of the query lie in the alignments that count.
func covered(alignments []homology.Alignment, counts func(*homology.Alignment) bool) (letters int) {
	var places []assembly.Place
	for i := range alignments {
		if counts(&alignments[i]) {
			places = append(places, placeOf(&alignments[i]))
		}
	}
	for _, p := range assembly.MergePlaces(places) {
		letters += p.End - p.Start
	}
	return letters
}

// prunedScan returns the copies of a library of drafts, the deepest first, once it
// has dropped those that are no element of their own.
func (s *search) prunedScan(ctx context.Context, l *library) ([][]homology.Alignment, error) {
	overlaps, err := s.overlaps(ctx, l)
	if err != nil {
		return nil, err
	}
	for i, found := range overlaps {
		if slices.ContainsFunc(found, func(deeper homology.Alignment) bool {
			return mostOf(covered(found, func(a *homology.Alignment) bool { return a.RefRecord == deeper.RefRecord }), l.Records[i].Length)
		}) {
			l.drop(i)
		}
	}
	copies, err := s.scan(ctx, l, s.blocks(), nil)
	if err != nil {
		return nil, err
	}

	// The rest is decided by the copies that each draft wins.
	s.dropTandem(l, copies)
	s.dropFragments(l, overlaps, copies)
	s.dropUnsupported(l, overlaps, copies)
	for i, found := range overlaps {
		// One that is made of other families is neighbours that were copied together.
		if mostOf(covered(found, func(a *homology.Alignment) bool { return !l.dropped[a.RefRecord] }), l.Records[i].Length) {
			l.drop(i)
		}
	}
	for err == nil {
		var freed []span
		for i := range copies {
			if l.dropped[i] {
				freed, copies[i] = s.appendSpans(freed, copies[i]), nil
			}
		}
		if len(freed) == 0 {
			break
		}
		if copies, err = s.scan(ctx, l, freed, slices.Concat(copies...)); err == nil {
			s.dropUnsupported(l, overlaps, copies)
		}
	}
	return copies, err
}

// dropUnsupported drops the drafts that have too few copies. It spares those that
// overlap one that it drops, since they may inherit enough.
func (s *search) dropUnsupported(l *library, overlaps, copies [][]homology.Alignment) {
	spared := make([]bool, len(copies))
	for i, won := range slices.Backward(copies) {
		if len(won) < s.support() && !spared[i] && !l.dropped[i] {
			l.drop(i)
			for _, a := range overlaps[i] {
				spared[a.RefRecord] = spared[a.RefRecord] || len(won) > 0
			}
		}
	}
}

// dropTandem drops the drafts whose copies lie mostly in arrays, or in one cluster.
func (s *search) dropTandem(l *library, copies [][]homology.Alignment) {
	arrays := newClaims(s.genome, s.arrays.periodic)
	for i := range copies {
		inArrays := 0
		for j := range copies[i] {
			inArrays += arrays.inArrays(placeOf(&copies[i][j]))
		}
		if 2*inArrays > basesOf(copies[i]) || s.clustered(copies[i]) {
			l.drop(i)
		}
	}
}

// clustered reports whether most bases of some copies lie side by side. That is a
// tandem duplication, as a rule of a gene, which a gene finder must be left to see.
func (s *search) clustered(copies []homology.Alignment) bool {
	// By chance, three copies are this close once in 10,000 times.
	width := min(s.genome.Text.Len()/200, 100_000)
	places := make([]assembly.Place, len(copies))
	for i := range copies {
		places[i] = placeOf(&copies[i])
	}
	slices.SortFunc(places, assembly.ComparePlaces)
	first, near, all := 0, 0, basesOf(copies)
	for _, p := range places {
		for near += p.End - p.Start; places[first].Record != p.Record || places[first].End+width < p.Start; first++ {
			near -= places[first].End - places[first].Start
		}
		if mostOf(near, all) {
			return true
		}
	}
	return false
}

// dropFragments drops each draft that is a part of a larger family, and seldom
// stands alone. One that does is an element that the other happens to hold.
func (s *search) dropFragments(l *library, overlaps, copies [][]homology.Alignment) {
	for whole, found := range overlaps {
		for _, a := range found {
			part, length := a.RefRecord, l.Records[a.RefRecord].Length
			if l.dropped[whole] || !mostOf(a.RefEnd-a.RefStart, length) || basesOf(copies[part]) > basesOf(copies[whole]) {
				continue
			}
			alone := 0
			for _, c := range copies[part] {
				if c.RefStart <= edgeWidth && c.RefEnd >= length-edgeWidth {
					alone++
				}
			}
			if alone < s.support() || len(copies[part]) <= len(copies[whole]) {
				l.drop(part)
			}
		}
	}
}

func basesOf(copies []homology.Alignment) (bases int) {
	for i := range copies {
		bases += copies[i].QueryEnd - copies[i].QueryStart
	}
	return bases
}

// appendSpans appends the positions of the text at which a seed in some copies may start.
func (s *search) appendSpans(dst []span, copies []homology.Alignment) []span {
	for i := range copies {
		p := placeOf(&copies[i])
		record := &s.genome.Records[p.Record]
		for from, to := range record.Unwrap(p.Start, p.End) {
			dst = append(dst, span{record.Offset + max(from-edgeWidth, 0), record.Offset + to})
		}
	}
	return dst
}
