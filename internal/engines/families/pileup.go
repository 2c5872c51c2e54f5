package families

import (
	"slices"

	"github.com/suffixer/suffixer/internal/engines/homology"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
)

// A pileup counts what the copies hold in each column of a consensus.
type pileup struct {
	columns    []column
	insertions []insertion
	inserted   []byte
	codes      []byte
}

type column struct {
	depth      int32 // first as the difference from the column before
	others     [noLetter]int32
	deletions  int32
	insertions int32 // before this column
}

// An insertion is letters of one copy before a column.
type insertion struct{ column, start, length int }

// pileupDepth is the number of copies after which a column has heard enough.
const pileupDepth = 200

// fill counts the copies of a consensus of some length.
func (p *pileup) fill(genomes homology.Genomes, length int, copies []homology.Alignment) {
	p.columns = slices.Grow(p.columns[:0], length+1)[:length+1]
	clear(p.columns)
	p.insertions, p.inserted = p.insertions[:0], p.inserted[:0]
	covered := 0
	for i := range copies {
		covered += copies[i].RefEnd - copies[i].RefStart
	}
	for i := 0; i < len(copies); i += 1 + covered/(length*pileupDepth+1) {
		a := &copies[i]
		p.columns[a.RefStart].depth++
		p.columns[a.RefEnd].depth--
		p.codes = genomes.AppendQuery(p.codes[:0], a.Frame, a.QueryStart, a.QueryEnd)
		for step := range a.Steps {
			p.count(step, p.codes[step.Query-a.QueryStart:])
		}
	}
	for i := range length {
		p.columns[i+1].depth += p.columns[i].depth
	}
	slices.SortFunc(p.insertions, func(a, b insertion) int {
		if a.column != b.column {
			return a.column - b.column
		}
		return slices.Compare(p.letters(a), p.letters(b))
	})
}

func (p *pileup) count(step pairwise.Step, codes []byte) {
	switch step.Kind() {
	case pairwise.Match:
	case pairwise.Mismatch:
		for k, code := range codes[:step.Len()] {
			if code < noLetter {
				p.columns[step.Ref+k].others[code]++
			}
		}
	case pairwise.Deletion:
		for k := range step.Len() {
			p.columns[step.Ref+k].deletions++
		}
	case pairwise.Insertion:
		if letters := codes[:step.Len()]; slices.Max(letters) < noLetter {
			p.columns[step.Ref].insertions++
			p.insertions = append(p.insertions, insertion{step.Ref, len(p.inserted), len(letters)})
			p.inserted = append(p.inserted, letters...)
		}
	}
}

func (p *pileup) letters(i insertion) []byte { return p.inserted[i.start:][:i.length] }

// appendConsensus appends the majority's version of some columns of the
// consensus, and returns the number of changes.
func (p *pileup) appendConsensus(dst, consensus []byte, from, to int) (_ []byte, changes int) {
	for i := from; i < to; i++ {
		if p.wins(i, func(c *column) int32 { return c.insertions }) {
			dst = append(dst, p.usualInsertion(i)...)
			changes++
		}
		c := &p.columns[i]
		if 2*c.deletions > c.depth || p.wins(i, func(c *column) int32 { return c.deletions }) && p.lone(i) {
			changes++
			continue
		}
		letter, most := consensus[i], c.depth-c.deletions-c.others[0]-c.others[1]-c.others[2]-c.others[3]
		for code, n := range c.others {
			if n > most {
				letter, most = byte(code), n
			}
		}
		if dst = append(dst, letter); letter != consensus[i] {
			changes++
		}
	}
	return dst, changes
}

// gapSpread is how far from its true place a gap may be put in an old copy.
const gapSpread = 3

// wins reports whether most copies have a gap near a column, and no column nearby
// has it more often.
func (p *pileup) wins(i int, gaps func(*column) int32) bool {
	here, sum := gaps(&p.columns[i]), int32(0)
	if here < 2 || 4*here < p.columns[i].depth {
		return false
	}
	for k := max(i-gapSpread, 0); k < min(i+gapSpread+1, len(p.columns)); k++ {
		n := gaps(&p.columns[k])
		if n > here || n == here && k < i {
			return false
		}
		sum += n
	}
	return 2*here > p.columns[i].depth || 5*sum > 3*p.columns[i].depth
}

// lone reports whether the deletions near a column are too few to be those of a
// minority that lacks several columns.
func (p *pileup) lone(i int) bool {
	here := p.columns[i].deletions
	return 3*p.columns[max(i-1, 0)].deletions < 2*here && 3*p.columns[i+1].deletions < 2*here
}

// usualInsertion returns the commonest insertion before a column, or the middle
// one if all differ.
func (p *pileup) usualInsertion(column int) []byte {
	first, _ := slices.BinarySearchFunc(p.insertions, column, func(i insertion, column int) int { return i.column - column })
	all := p.insertions[first:][:p.columns[column].insertions]
	usual, most, run := all[len(all)/2], 1, 1
	for i := 1; i < len(all); i++ {
		if run++; !slices.Equal(p.letters(all[i]), p.letters(all[i-1])) {
			run = 1
		}
		if run > most {
			usual, most = all[i], run
		}
	}
	return p.letters(usual)
}
