package tandemarrays

// One stretch is often explained in several ways: by a period and by its
// multiples, or twice over from two seeds. The candidates are taken best first,
// and each must add enough to those that are kept.

import (
	"cmp"
	"slices"
)

const (
	// A multiple of a period is preferred only if it gains this much more for each
	// letter, which is about 6 points of identity.
	periodMargin = 0.3125
	// An array is kept if better ones leave this share of it unexplained.
	leastAdded = 0.3
)

// similar reports whether two periods differ by no more than indels would make them.
func similar(a, b int) bool { return max(a, b)-min(a, b) <= min(a, b)/10 }

// divides reports whether a period is within 5 % of a multiple of a shorter one.
func divides(short, long int) bool {
	rest := long % short
	return !similar(short, long) && short < long && min(rest, short-rest) <= long/20
}

// densityToBeat returns the density above which an array of some period explains
// a stretch better than c.
func (c *candidate) densityToBeat(period int) float64 {
	switch {
	case divides(len(c.unit), period) && c.alike:
		return c.density() + periodMargin
	case divides(period, len(c.unit)):
		return c.density() - periodMargin
	}
	return c.density()
}

func compareCandidates(a, b candidate) int {
	return cmp.Or(a.start-b.start, a.end-b.end, len(a.unit)-len(b.unit), b.score()-a.score(), slices.Compare(a.unit, b.unit))
}

// yieldsTo reports whether an array of a shorter period, which shares some letters
// with c, explains c about as well as c does.
func (c *candidate) yieldsTo(other *candidate, shared int) bool {
	return len(other.unit) < len(c.unit) && !similar(len(other.unit), len(c.unit)) &&
		4*shared >= 3*c.length() && float64(c.gain()) <= other.densityToBeat(len(c.unit))*float64(shared)
}

// explainedBy returns the share of c that a better array accounts for, given how
// many letters they share.
func (c *candidate) explainedBy(better *candidate, shared int) float64 {
	share := float64(shared) / float64(c.length())
	switch {
	case similar(len(c.unit), len(better.unit)):
		return share
	case c.length() <= len(better.unit):
		return 0 // it lies inside the other's unit, as a microsatellite may in a satellite's
	}
	return share * min(better.density()/c.density(), 1)
}

// An overlap names another candidate by its index.
type overlap struct{ other, letters int }

// findOverlaps lists those of each of some sorted candidates.
func findOverlaps(all []candidate, circle int) [][]overlap {
	overlaps := make([][]overlap, len(all))
	link := func(i, j int, shared span) {
		if letters := shared.length(); letters > 0 && i != j {
			overlaps[i], overlaps[j] = append(overlaps[i], overlap{j, letters}), append(overlaps[j], overlap{i, letters})
		}
	}
	for i, c := range all {
		for j := i + 1; j < len(all) && all[j].start < c.end; j++ {
			link(i, j, c.within(all[j].span))
		}
		for j := 0; circle > 0 && j < len(all) && all[j].start < c.end-circle; j++ {
			link(i, j, span{0, c.end - circle}.within(all[j].span))
		}
	}
	return overlaps
}

// resolveOverlaps sorts the candidates by place, and drops those that better ones
// explain. circle is the length of their record if that is circular, else 0.
func resolveOverlaps(all []candidate, circle int) []candidate {
	slices.SortFunc(all, compareCandidates)
	overlaps := findOverlaps(all, circle)
	var order []int
	for i := range all {
		if !slices.ContainsFunc(overlaps[i], func(o overlap) bool { return all[i].yieldsTo(&all[o.other], o.letters) }) {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Or(all[j].gain()-all[i].gain(), i-j) })

	kept := make([]bool, len(all))
	for _, i := range order {
		explained := 0.0
		for _, o := range overlaps[i] {
			if kept[o.other] {
				explained += all[i].explainedBy(&all[o.other], o.letters)
			}
		}
		kept[i] = explained <= 1-leastAdded
	}
	n := 0
	for i := range all {
		if kept[i] {
			all[n], n = all[i], n+1
		}
	}
	return all[:n]
}
