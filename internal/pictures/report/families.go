package report

import (
	"context"
	"math"
	"slices"
	"sort"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

const (
	// The least identity of a copy to its consensus, and of an array to its unit.
	familyIdentity = 70
	// The largest families have a colour of their own in the chart of divergence.
	colouredFamilies = 6
)

// Families sum up the rows of families --identity.
type Families struct {
	Cut[Family]          // those that cover the most
	Count, Copies, Bases int
	// ByDivergence holds the bases in copies, by the per cent of columns in which a copy
	// differs from its consensus, rounded down. Each of the largest families has
	// its own count, and the others share the last.
	ByDivergence [100 - familyIdentity][colouredFamilies + 1]int
}

// A Family sums up the copies of one consensus.
type Family struct {
	Name, Consensus string
	Copies, Bases   int
	Whole           int     // copies that align to nine tenths of the consensus or more
	Identity        float64 // over the columns of all copies
}

// Arrays sum up the rows of tandem --identity.
type Arrays struct {
	Cut[repeats.TandemArray] // the longest
	Count, Bases             int
}

func (r *Report) addFamiliesAndArrays(ctx context.Context, g *index.Genome) error {
	var copies, arrays []index.Place
	for f, err := range repeats.ConsensusFamilies(ctx, g, repeats.ConsensusOptions{MinIdentity: familyIdentity, ForwardOnly: r.ForwardOnly, MaxRows: math.MaxInt}) {
		if err != nil {
			return err
		}
		r.Families.add(f)
		for _, c := range f.Copies {
			copies = append(copies, c.Place)
		}
	}
	for a, err := range repeats.TandemArrays(ctx, g, repeats.TandemArrayOptions{MinIdentity: familyIdentity}) {
		if err != nil {
			return err
		}
		r.Arrays.add(a)
		arrays = append(arrays, a.Place)
	}
	r.Arrays.Bases = letters(r.union(arrays))
	mask := r.union(append(copies, arrays...))
	r.addTracks(slices.Values(mask))
	r.Repeated = letters(mask)
	return nil
}

// add takes the families in order, the largest first.
func (fs *Families) add(f repeats.ConsensusFamily) {
	family := Family{Name: f.Name, Consensus: f.Consensus, Copies: len(f.Copies), Bases: f.Bases()}
	var all repeats.AlignedCopy
	for _, c := range f.Copies {
		if 10*(c.To-c.From) >= 9*len(f.Consensus) {
			family.Whole++
		}
		all.Matches, all.Mismatches, all.Gaps = all.Matches+c.Matches, all.Mismatches+c.Mismatches, all.Gaps+c.Gaps
		divergence := min(int(100-c.Identity()), len(fs.ByDivergence)-1)
		fs.ByDivergence[divergence][min(fs.Count, colouredFamilies)] += c.End - c.Start
	}
	family.Identity = all.Identity()
	fs.Count, fs.Copies, fs.Bases = fs.Count+1, fs.Copies+family.Copies, fs.Bases+family.Bases
	fs.Cut = cut(append(fs.Rows, family), mostTableRows)
}

// add keeps the longest arrays, and equals in genome order.
func (as *Arrays) add(a repeats.TandemArray) {
	at := sort.Search(len(as.Rows), func(i int) bool { return as.Rows[i].End-as.Rows[i].Start < a.End-a.Start })
	as.Cut = cut(slices.Insert(as.Rows, at, a), mostTableRows)
	as.Count++
}
