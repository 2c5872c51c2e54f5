package duplications

import (
	"cmp"
	"sort"

	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/engines/tandemarrays"
	"github.com/suffixer/suffixer/internal/text/assembly"
)

// The longest unit of a tandem array, as the search for arrays has it by default.
const longestUnit = tandemarrays.DefaultMaxPeriod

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

// arrayOf returns which of the sorted arrays holds more than half of a place, or -1.
func arrayOf(genome *assembly.Assembly, arrays []assembly.Place, p assembly.Place) int {
	// Such an array holds the place's middle, perhaps on its second lap.
	middle, length := (p.Start+p.End)/2, genome.Records[p.Record].Length
	for _, start := range [...]int{middle % length, middle%length + length} {
		i := sort.Search(len(arrays), func(i int) bool { return cmp.Or(arrays[i].Record-p.Record, arrays[i].Start-start) > 0 })
		if i > 0 && 2*shared(genome, p, arrays[i-1]) > p.End-p.Start {
			return i - 1
		}
	}
	return -1
}

// outsideArrays drops the rows inside one array. Two arrays align at every shift
// by a unit, and only the row with the most equal letters is kept.
func outsideArrays(genome *assembly.Assembly, found []Duplication, arrays []assembly.Place) []Duplication {
	arrays = assembly.MergePlaces(arrays)
	kept, best := found[:0], map[[3]int]int{}
	for _, d := range found {
		key := [3]int{arrayOf(genome, arrays, d.First), arrayOf(genome, arrays, d.Second), d.kind()}
		switch i, seen := best[key]; {
		case key[0] < 0 || key[1] < 0:
			kept = append(kept, d)
		case key[0] == key[1]:
		case !seen:
			best[key], kept = len(kept), append(kept, d)
		case d.Counts[pairwise.Match] > kept[i].Counts[pairwise.Match]:
			kept[i] = d
		}
	}
	return kept
}
