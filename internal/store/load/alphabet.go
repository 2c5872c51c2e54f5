package load

import (
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A composition describes the letters at the start of a source.
type composition struct {
	letters int
	bases   [4]int
	unknown int  // N
	foreign bool // a letter that only protein has
	// ambiguous counts the runs of each IUPAC code but N, so that a stretch which
	// was masked with one of them counts once.
	ambiguous [26]int
}

func compositionOf(sample []byte) (c composition) {
	c.letters = len(sample)
	for i, b := range sample {
		switch code := alphabet.DNA.Code(b); {
		case code == alphabet.Invalid:
			c.foreign = c.foreign || alphabet.Protein.Code(b) != alphabet.Invalid
		case code != alphabet.Barrier:
			c.bases[code]++
		case b|lowerCase == 'n':
			c.unknown++
		case alphabet.Protein.Code(b) != alphabet.Barrier && (i == 0 || sample[i-1] != b):
			c.ambiguous[b|lowerCase-'a']++
		}
	}
	return c
}

func (c *composition) mostlyBases() bool { return 10*(sum(c.bases[:])+c.unknown) >= 9*c.letters }

// isProtein also knows a protein that is spelled in IUPAC codes alone, as silk
// is. Even DNA that is rich in such codes, like a table of SNPs, has more of each
// base than of any one of them.
func (c *composition) isProtein() bool {
	const leastCodes = 10 // a degenerate primer has fewer
	codes := sum(c.ambiguous[:])
	tooManyCodes := codes >= leastCodes && 10*codes > c.letters && slices.Max(c.ambiguous[:]) > slices.Min(c.bases[:])
	return c.foreign && !c.mostlyBases() || tooManyCodes
}

func sum(counts []int) (total int) {
	for _, n := range counts {
		total += n
	}
	return total
}

// chooseAlphabet is given, for each source, the alphabet that it declares or else
// its first letters. The first source chooses, unless the caller has.
func (c *collector) chooseAlphabet(declared alphabet.Alphabet, sample []byte) {
	start := compositionOf(sample)
	c.protein = declared == alphabet.Protein || start.isProtein()
	switch {
	case c.opts.Alphabet != alphabet.Auto:
		c.setAlphabet(c.opts.Alphabet)
	case c.alphabet == alphabet.Auto && declared == alphabet.Protein:
		c.setAlphabet(alphabet.Protein)
		c.warnf(0, "read as protein, as its first record says")
	case c.alphabet == alphabet.Auto && c.protein:
		c.setAlphabet(alphabet.Protein)
		c.warnf(0, "read as protein, judging by its first letters: Options.Alphabet decides instead")
	case c.alphabet == alphabet.Auto:
		c.setAlphabet(alphabet.DNA)
	case c.alphabet == alphabet.Protein && (declared == alphabet.DNA || len(sample) > 0 && start.mostlyBases()):
		c.warnf(0, "this looks like DNA, but is read as protein like the files before it")
	case c.alphabet == alphabet.DNA && c.protein && !start.foreign:
		// Any other protein is refused at its first letter that DNA lacks.
		c.warnf(0, "this looks like protein, but is read as DNA like the files before it")
	}
}

func (c *collector) setAlphabet(letters alphabet.Alphabet) {
	c.alphabet, c.text.shift = letters, genome.Shift(letters)
}
