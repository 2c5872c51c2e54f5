package maximal

// A question with far too many pairs is refused without a sort. Two equal k-mers
// are the left end of a maximal pair unless the letters before them are equal too.
// So the maximal pairs of k letters or more number E(k) - E(k+1), where E(k) is the
// number of pairs of equal k-mers.
//
// A census finds E for many lengths at once, and reads one strand only. It groups
// the places by a core of an odd number of letters, which is turned so that its
// middle letter is A or C. Within a group it then counts the pairs that still agree
// when the core grows by a letter on the right, on the left, and on both sides.
// Its time is linear in the genome. census_groups.go finds the groups.

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	shortestCore, longestCore = 9, 27
	// flankLetters are compared on each side of a core.
	flankLetters = 14
	// A smaller genome is sorted in no time.
	leastCensus = 1 << 20
	// allPairsUpTo is the largest group whose pairs are compared one by one.
	allPairsUpTo = 8
)

// A census counts pairs of equal words, for the lengths from its core's on.
type census struct {
	text        *packed.Text
	core        int
	bothStrands bool
}

// refuseEarly returns a *TooManyError if a sample suggests too many pairs, and a
// census then confirms it. It returns nil in any other case.
func refuseEarly(ctx context.Context, job run.Job, g *genome.Genome, kinds []Kind, limits Limits) error {
	c := census{g.Text(), min((limits.MinLength-1)|1, longestCore), slices.Contains(kinds, Inverted)}
	if c.text.Len() < leastCensus || g.Alphabet() != alphabet.DNA || g.Assembly().Circles() > 0 ||
		kinds[0] != Direct || kinds[len(kinds)-1] > Inverted || limits.Top > 0 ||
		c.core < shortestCore || limits.MinLength >= c.longest() || c.estimate(limits) < float64(limits.MaxRows) {
		return nil
	}
	return c.refuse(ctx, job, limits, func(minLength int) (*histogram, error) {
		count := &pairCount{job: job, genome: g, lengths: limits.histogram(minLength, countsPerPair)}
		defer count.close()
		return count.lengths, count.countKinds(ctx, kinds)
	})
}

// longest is the greatest least length for which the census knows the pairs.
func (c census) longest() int { return c.core + 2*flankLetters - 1 }

// refuse takes the census. If even the longest pairs that it knows are too many,
// it has countFrom count those, for which only a small part of the genome is sorted.
func (c census) refuse(ctx context.Context, job run.Job, limits Limits, countFrom func(minLength int) (*histogram, error)) error {
	sum, done, err := c.take(ctx, job)
	if !done {
		return err
	}
	refusal := &TooManyError{Rows: sum.pairs(limits.MinLength - c.core), MaxRows: limits.MaxRows}
	if refusal.Rows <= limits.MaxRows {
		return nil
	}
	for refusal.MinLength = limits.MinLength; refusal.MinLength <= c.longest(); refusal.MinLength++ {
		if sum.pairs(refusal.MinLength-c.core) <= limits.MaxRows {
			return refusal
		}
	}
	lengths, err := countFrom(refusal.MinLength)
	if err != nil {
		return err
	}
	refusal.MinLength = lengths.smallestThatFits()
	return refusal
}

// estimate guesses the number of pairs from those whose left ends are both in a
// random sample. An answer at the limit has some hundreds of those.
func (c census) estimate(limits Limits) float64 {
	const sampledPairs, densest = 400, 64
	every := max(int(math.Sqrt(float64(limits.MaxRows/sampledPairs))), densest, c.text.Len()>>18)
	// A word is the hash of a k-mer over the letter before it.
	var words []uint64
	add := func(word, before uint64) { words = append(words, word&^3|before&3) }
	text, k, step := c.text, limits.MinLength, c.text.WordLetters()
	for block := 0; block+every+k+1 < text.Len(); block += every {
		draw := kmer.Mix(kmer.Mix(uint64(block)))
		p := block + 1 + int(draw>>1%uint64(every))
		if text.Reach(p-1, k+2) < k+2 {
			continue
		}
		n := min(k, step)
		head, tail := text.Kmer(p, n), text.Kmer(p+k-n, n)
		add(kmer.Mix(kmer.Mix(head)+tail), uint64(text.At(p-1)))
		if c.bothStrands {
			add(kmer.Mix(kmer.Mix(kmer.ReverseComplement(tail, n))+kmer.ReverseComplement(head, n)), ^uint64(text.At(p+k)))
		}
	}
	slices.Sort(words)
	pairs, group, same := 0, 0, 0
	for i, word := range words {
		if word>>2 != words[group]>>2 {
			group = i
		}
		if word != words[same] {
			same = i
		}
		pairs += same - group
	}
	if c.bothStrands {
		pairs /= 2 // a pair has a left end on each strand
	}
	return float64(pairs) * float64(every) * float64(every)
}

// Flanks are the letters on both sides of a core, read away from it. From the top,
// each has a right and a left letter in turn, and then how many letters each side
// has before a barrier, up to flankLetters.
type flanks uint64

func newFlanks(left, right uint64, leftLetters, rightLetters int) flanks {
	return flanks(interleave(right>>32<<32|left>>32)&^0xFF) | flanks(rightLetters<<4|leftLetters)
}

// interleave takes letters from the two halves of a word in turn.
func interleave(w uint64) uint64 {
	w = swapBits(swapBits(w, 0x00000000FFFF0000, 16), 0x0000FF000000FF00, 8)
	return swapBits(swapBits(w, 0x00F000F000F000F0, 4), 0x0C0C0C0C0C0C0C0C, 2)
}

// swapBits swaps the bits of a mask with those a distance higher.
func swapBits(w, mask uint64, distance uint) uint64 {
	differ := (w ^ w>>distance) & mask
	return w ^ differ ^ differ<<distance
}

func (f flanks) right() int { return int(f >> 4 & 15) }
func (f flanks) left() int  { return int(f & 15) }

// shared returns how many letters two flanks have in common on each side.
func (f flanks) shared(g flanks) (left, right int) {
	const leftBits = 0x3333333333333333
	differ := uint64(f ^ g)
	return min(bits.LeadingZeros64(differ&leftBits|1)>>2, f.left(), g.left()),
		min(bits.LeadingZeros64(differ&^leftBits|1)>>2, f.right(), g.right())
}

// A censusCount counts pairs with equal cores.
type censusCount struct {
	// grown[j] is twice the pairs of equal words that are j letters longer than the
	// core. Where j is odd, a word counts once for each core near its middle.
	grown [2*flankLetters + 1]int
	// single counts other pairs by the letters shared on the left and on the right.
	single [16][16]int
	// counted[d] of those are in grown too, for words less than 2d letters longer.
	counted [flankLetters + 1]int
	// palindromes are counted by how much longer than the core they are. The
	// pair of one with itself is only half in grown.
	palindromes [2*flankLetters + 2]int
}

func (c *censusCount) add(other *censusCount) {
	for j, count := range other.grown {
		c.grown[j] += count
		for _, count := range other.counted[j/2+1:] {
			c.grown[j] -= 2 * count
		}
		for left := range other.single {
			for right, count := range other.single[left] {
				if left >= j/2 && right >= (j+1)/2 {
					c.grown[j] += count
				}
				if right >= j/2 && left >= (j+1)/2 {
					c.grown[j] += count
				}
			}
		}
	}
	for j, count := range other.palindromes {
		c.palindromes[j] += count
	}
}

// pairs returns the maximal pairs that are longer than the core by j letters or more.
func (c *censusCount) pairs(j int) int {
	twice := c.grown[j] - c.grown[j+1]
	for _, count := range c.palindromes[j:] {
		twice += count
	}
	return twice / countsPerPair
}

// countGroup counts the pairs of places that share a core and depth letters on each
// side, for words of that length and more. spare is as long as group.
func (c *censusCount) countGroup(group, spare []flanks, depth int) {
	if len(group) <= allPairsUpTo {
		for i, f := range group {
			for _, g := range group[:i] {
				left, right := f.shared(g)
				c.single[left&15][right&15]++
			}
		}
		c.counted[depth] += pairsOf(len(group))
		return
	}
	c.grown[2*depth] += 2 * pairsOf(len(group))
	if depth == flankLetters {
		return
	}
	// A class is the next right and left letter. Places at a barrier go no further.
	var ends [17]int
	var rights, lefts [4]int
	drop, whole := (60-4*depth)&63, group[:0]
	for _, f := range group {
		switch class := f >> drop & 15; {
		case min(f.left(), f.right()) > depth:
			ends[class+1]++
			whole = append(whole, f)
		case f.right() > depth:
			rights[class>>2]++
		case f.left() > depth:
			lefts[class&3]++
		}
	}
	for class, n := range ends[1:] {
		rights[class>>2] += n
		lefts[class&3] += n
	}
	for letter := range 4 {
		c.grown[2*depth+1] += pairsOf(rights[letter]) + pairsOf(lefts[letter])
	}
	for class := range 16 {
		ends[class+1] += ends[class]
	}
	for _, f := range whole {
		at := &ends[f>>drop&15]
		spare[*at] = f
		*at++
	}
	start := 0
	for _, end := range ends[:16] {
		if end-start > 1 {
			c.countGroup(spare[start:end], group[start:end], depth+1)
		}
		start = end
	}
}

func pairsOf(n int) int { return n * (n - 1) / 2 }
