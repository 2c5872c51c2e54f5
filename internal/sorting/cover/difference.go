package cover

import (
	"math/bits"
	"slices"
)

// The periods that a cover may have.
const (
	MinPeriod = 3
	MaxPeriod = 4096
)

// smallest lists covers that are smaller than the general construction.
var smallest = map[int][]int{
	3:   {1, 2},
	7:   {1, 2, 4},
	13:  {0, 1, 3, 9},
	21:  {0, 1, 6, 8, 18},
	31:  {0, 1, 3, 8, 12, 18},
	64:  {0, 1, 2, 5, 14, 16, 34, 42, 59},
	128: {0, 1, 3, 7, 17, 40, 55, 64, 75, 85, 104, 109, 117},
	256: {0, 1, 3, 7, 12, 20, 30, 44, 65, 80, 89, 96, 114, 122, 128, 150, 196, 197, 201, 219},
}

// members returns, in order, a set of residues whose differences are all the
// residues of period. The construction is Colbourn and Ling's (2000).
func members(period int) []int {
	if known, ok := smallest[period]; ok {
		return known
	}
	r := 0
	for 24*r*r+36*r+13 < period {
		r++
	}
	set, sum := []int{0}, 0
	for _, run := range [][2]int{{1, r}, {r + 1, 1}, {2*r + 1, r}, {4*r + 3, 2*r + 1}, {2*r + 2, r + 1}, {1, r}} {
		for range run[1] {
			sum += run[0]
			set = append(set, sum%period)
		}
	}
	slices.Sort(set)
	return slices.Compact(set)
}

// A difference is a difference cover, with the sample of positions that it
// picks. Samples are numbered in text order, so the ranks that one suffix can
// ever need lie side by side.
type difference struct {
	period     int
	members    []int
	reciprocal uint64    // 2^64/period, rounded up: division is too slow
	before     []uint16  // for each residue, the members below it
	meetings   []meeting // for each difference of two residues
}

// A meeting is two members, the second a given distance after the first.
type meeting struct{ first, second, firstSlot, secondSlot uint16 }

func newDifference(period int) difference {
	d := difference{
		period: period, members: members(period), reciprocal: ^uint64(0)/uint64(period) + 1,
		before: make([]uint16, period), meetings: make([]meeting, period),
	}
	for r := range d.before {
		below, _ := slices.BinarySearch(d.members, r)
		d.before[r] = uint16(below)
	}
	for i, first := range d.members {
		for j, second := range d.members {
			d.meetings[(second-first+period)%period] = meeting{uint16(first), uint16(second), uint16(i), uint16(j)}
		}
	}
	return d
}

// sampleSize bounds the number of samples in a text of n positions.
func sampleSize(n, period int) int { return (n/period + 1) * len(members(period)) }

// A site is a position, as the first sample of its period and its residue.
type site struct{ base, residue int }

func (d *difference) site(p int) site {
	turns, _ := bits.Mul64(uint64(p), d.reciprocal)
	return site{int(turns) * len(d.members), p - int(turns)*d.period}
}

// number returns the number of the first sample at or after p.
func (d *difference) number(p int) int {
	at := d.site(p)
	return at.base + int(d.before[at.residue])
}

// position is the inverse of number.
func (d *difference) position(sample int) int {
	turns := uint32(sample) / uint32(len(d.members))
	return int(turns)*d.period + d.members[sample-int(turns)*len(d.members)]
}

// meet returns the samples that two positions reach together, and in how many
// letters, which is less than the period. It has no branch.
func (d *difference) meet(a, b site) (i, j, letters int) {
	gap := b.residue - a.residue
	m := d.meetings[gap+gap>>63&d.period]
	letters = int(m.first) - a.residue
	i = a.base + int(m.firstSlot) + letters>>63&len(d.members)
	j = b.base + int(m.secondSlot) + (int(m.second)-b.residue)>>63&len(d.members)
	return i, j, letters + letters>>63&d.period
}

// picker picks the sample.
func (d *difference) picker() picker {
	from := make([]uint64, d.period)
	for _, member := range d.members {
		for i := range chunk {
			from[(member+(chunk-1)*d.period+d.period-i)%d.period] |= 1 << i
		}
	}
	return func(masks []uint64, p int) {
		for c := range masks {
			masks[c] = from[d.site(p+c*chunk).residue]
		}
	}
}
