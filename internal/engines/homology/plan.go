package homology

import (
	"math"

	"github.com/suffixer/suffixer/internal/text/assembly"
)

// A plan holds the thresholds of a search. They follow from the genomes' sizes
// and base composition, by the statistics of Karlin and Altschul (1990): chance
// alignments of score S or more number about K·m·n·exp(-λS).
type plan struct {
	Criteria
	seed seed

	// Anchors and chains score 1 for a match and -1 for a mismatch.
	minAnchor, minChain int
	perBit              float64 // such points for each bit of surprise
	minSpan, minTotal   int     // of a chain that can give an alignment of the least length
	reach               int     // between two anchors of a chain

	minScore    int     // of an alignment
	minEvidence float64 // the same as a natural logarithm
}

const (
	chanceHits = 1.0  // for each seed of the query, at most
	trueHits   = 16.0 // in the weakest alignment that is asked for, if that is cheap
	chanceRows = 1e-3
)

func newPlan(g Genomes, opts Options) plan {
	n, refGC := composition(g.Ref)
	m, queryGC := composition(g.Query)
	// The chance that two letters are equal. Past the cap, nothing would be significant.
	equal := min((refGC*queryGC+(1-refGC)*(1-queryGC))/2, 0.38)

	p := plan{Criteria: Criteria{chooseScoring(opts.Identity, equal), opts.Limits}}
	p.seed = chooseSeed(n, equal, opts)
	unit := lambda(equal, 1, 1)
	p.perBit = math.Ln2 / unit
	// At this score, chance gives a chain for every few hundred letters of the query.
	p.minChain = int(math.Log(50*n) / unit)
	p.minAnchor = p.minChain - int(5*p.perBit)
	// A hit adds about 35 to a chain. A sixth of what is expected leaves room for
	// bad luck, and for repeats whose seeds are skipped.
	length := min(opts.MinColumns, blockSize/2)
	p.minSpan = length / 2
	p.minTotal = int(min(35*p.seed.hits(opts.Identity, length), float64(length)*(opts.Identity/50-1)) / 6)
	p.reach = min(max(opts.MinColumns, 1000), max(opts.MaxGap, 1000))

	// Gaps give chance more ways, and the more so the fewer letters are in use.
	s := p.Scoring
	p.minEvidence = math.Log(m * n / chanceRows)
	p.minScore = int(math.Ceil(p.minEvidence / (lambda(equal, s.Match, s.Mismatch) * (1.15 - equal))))
	return p
}

func composition(a *assembly.Assembly) (letters, gc float64) {
	letters = float64(max(a.Text.Letters(), 1))
	return letters, float64(a.CountGC()) / letters
}

// lambda solves equal·exp(λ·match) + (1-equal)·exp(-λ·mismatch) = 1.
func lambda(equal float64, match, mismatch int) float64 {
	low, high := 0.0, 4.0
	for range 24 {
		if l := (low + high) / 2; equal*math.Exp(l*float64(match))+(1-equal)*math.Exp(-l*float64(mismatch)) < 1 {
			low = l
		} else {
			high = l
		}
	}
	return high
}

// hits returns how many are expected in an alignment.
func (s seed) hits(identity float64, length int) float64 {
	return math.Pow(identity/100, s.weight()) * float64(length-s.span()) / float64(int(1)<<s.thinning)
}

// chooseSeed takes the lightest seed that chance seldom hits in n letters. What
// the weakest alignment can spare is spent on sampling, then on more weight.
func chooseSeed(n, equal float64, opts Options) seed {
	s := seed{half: shortestHalf}
	for s.half < len(seedShape) && 2*n*math.Pow(equal, s.weight()) > chanceHits {
		s.half++
	}
	// Large genomes are sampled in any case: the table takes 10 bytes a seed.
	switch sensitive := opts.Identity < 80; {
	case n > 1<<30:
		s.thinning = 3
	case n > 1<<26, n > 1<<20 && !sensitive:
		s.thinning = 2
	case n > 1<<23, n > 1<<18 && !sensitive:
		s.thinning = 1
	}
	enough := func(s seed) bool { return s.hits(opts.Identity, min(opts.MinColumns, blockSize/2)) >= trueHits }
	for s.thinning < maxThinning && enough(seed{s.half, s.thinning + 1}) {
		s.thinning++
	}
	for s.half < len(seedShape) && enough(seed{s.half + 1, s.thinning}) {
		s.half++
	}
	return s
}
