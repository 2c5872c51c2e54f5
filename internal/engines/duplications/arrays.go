package duplications

import (
	"cmp"
	"slices"
	"sort"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// The longest unit of a tandem array, as the search for arrays has it by default.
const longestUnit = 2000

// array returns the tandem array that an overlapping alignment shows, if it has
// two and a half copies or more of a short unit.
func (d *Duplication) array(genome *assembly.Assembly) (assembly.Place, bool) {
	first, second := d.First, d.Second
	if record := genome.Records[first.Record]; record.Circular && 2*(second.Start-first.Start) > record.Length {
		first, second = second, assembly.Place{Start: first.Start + record.Length, End: first.End + record.Length}
	}
	array, shift := assembly.Place{Record: first.Record, Start: first.Start, End: second.End}, second.Start-first.Start
	switch {
	case d.Inverted:
		return array, false
	case shift <= longestUnit:
		return array, 2*(first.End-first.Start) >= 3*shift
	}
	return array, recurs(genome, array)
}

// recurs reports whether most short words of a place stand again within a unit's
// length. A large satellite has too many copies for its neighbouring units to be
// aligned, and shows only in alignments that skip many of them.
func recurs(genome *assembly.Assembly, p assembly.Place) bool {
	const samples, k = 32, 14
	record, text, again := &genome.Records[p.Record], genome.Text, 0
	for i := range samples {
		start := (p.Start + (p.End-p.Start)*i/samples) % record.Length
		at := record.Offset + start
		for next, word := at+1, text.Kmer(at, k); next <= at+min(longestUnit, record.Length-start-k); next++ {
			if text.Kmer(next, k) == word {
				again++
				break
			}
		}
	}
	return 2*again > samples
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
