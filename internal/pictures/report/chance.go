package report

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
)

// chance predicts the exact repeats of a genome's letters in random order. With an
// uneven composition they are many: at 81 % A+T, a fifth of 23 Mb lies in repeats
// of 20 letters.
//
// Matches that cannot be extended to the left are rare and nearly independent, so
// their number is Poisson (Karlin and Ost 1988; Arratia, Gordon and Waterman 1986).
type chance struct {
	// strands holds, for each strand that is searched, the chance that a random place
	// has there the letter that matches each code.
	strands [][]float64
	sample  []byte // random codes in the genome's proportions
	records []index.Record
	letters float64
	filled  float64 // their share of the positions
}

func (r *Report) addChance(ctx context.Context, g *index.Genome) error {
	const block = 1 << 16
	var counts [256]int
	var buffer []byte
	for i, record := range r.Records {
		for start := 0; start < record.Length && ctx.Err() == nil; start += block {
			buffer = g.AppendLetters(buffer[:0], index.Place{Record: i, Start: start, End: min(start+block, record.Length)})
			for _, letter := range buffer {
				counts[letter]++
			}
		}
	}
	c := &chance{records: r.Records, letters: float64(r.Length - r.Barriers), filled: float64(r.Length-r.Barriers) / float64(r.Length)}
	sampleLength := float64(min(8*r.Length, 1<<16))
	shares, sum := make([]float64, g.Alphabet().Size()), 0.0
	for code := range shares {
		shares[code] = float64(counts[g.Alphabet().Letter(byte(code))]) / float64(max(r.Length-r.Barriers, 1))
		for sum += shares[code]; len(c.sample) < int(sum*sampleLength); {
			c.sample = append(c.sample, byte(code))
		}
	}
	//nolint:gosec // A fixed seed gives the same page each time.
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(c.sample), func(i, j int) { c.sample[i], c.sample[j] = c.sample[j], c.sample[i] })
	if c.strands = [][]float64{shares}; !r.ForwardOnly {
		complements := slices.Clone(shares)
		slices.Reverse(complements) // of A, C, G, T
		c.strands = append(c.strands, complements)
	}
	r.chance = c
	return ctx.Err()
}

// room returns how many stretches of a length there are, and the letters of the
// records that have any.
func (c *chance) room(length int) (starts, letters float64) {
	for _, r := range c.records {
		if r.Length >= length {
			starts, letters = starts+float64(r.Length-length+1), letters+float64(r.Length)
		}
	}
	return starts * c.filled, letters * c.filled
}

// pairs returns the expected number of maximal pairs of a length or more.
func (c *chance) pairs(length int) (pairs float64) {
	starts, _ := c.room(length)
	for _, strand := range c.strands {
		equal := 0.0
		for code, share := range c.strands[0] {
			equal += share * strand[code]
		}
		// Each place has a pair with a record's start, whose match ends there at the latest.
		pairs += max(starts-1, 0) * max(starts*(1-equal)/2, 1) * math.Pow(equal, float64(length))
	}
	return pairs
}

// longest returns the median length of the longest repeat.
func (c *chance) longest() int {
	most := slices.MaxFunc(c.records, func(a, b index.Record) int { return a.Length - b.Length }).Length
	return sort.Search(most, func(n int) bool { return c.pairs(n+1) < math.Ln2 })
}

// repeated returns the expected number of letters in repeats of a length or more.
// How likely a letter is to lie in one depends on its neighbours, so that is
// averaged over the sample.
func (c *chance) repeated(length int) int {
	starts, letters := c.room(length)
	positions := len(c.sample) - 2*length
	if c.pairs(length)*float64(length) < 0.1 {
		return 0
	} else if positions <= 0 {
		return int(letters) // only a text of nearly one letter has such repeats by chance
	}
	// A match covers a position if it holds the stretch that ends there, or starts
	// at one of the length-1 letters up to there.
	expected := make([]float64, positions)
	for _, strand := range c.strands {
		logs := make([]float64, len(strand))
		for code, share := range strand {
			logs[code] = math.Log(max(share, 1e-12))
		}
		// holds[i] counts the places that hold the stretch at i, and begun[i] the matches that start from 1 to i.
		holds, begun := make([]float64, positions+length), make([]float64, positions+length)
		sum := 0.0
		for _, code := range c.sample[:length] {
			sum += logs[code]
		}
		for i := range holds {
			if holds[i] = (starts - 1) * math.Exp(sum); i > 0 {
				begun[i] = begun[i-1] + holds[i]*(1-strand[c.sample[i-1]])
			}
			sum += logs[c.sample[i+length]] - logs[c.sample[i]]
		}
		for i := range expected {
			expected[i] += holds[i] + begun[i+length-1] - begun[i]
		}
	}
	covered := 0.0
	for _, matches := range expected {
		covered -= math.Expm1(-max(matches, 0))
	}
	return int(math.Round(letters * covered / float64(positions)))
}

// runs returns the expected number of runs that start with so many copies of a unit
// of DNA.
func (c *chance) runs(unit string, copies int) float64 {
	share := func(letter byte) float64 { return c.strands[0][alphabet.DNA.Code(letter)] }
	once := 1.0
	for _, letter := range []byte(unit) {
		once *= share(letter)
	}
	return math.Pow(once, float64(copies)) * (1 - share(unit[len(unit)-1])) * c.letters
}
