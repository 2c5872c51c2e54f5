package match

import (
	"math/bits"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A packedPattern is compared with the text a word at a step.
type packedPattern struct {
	words  []uint64 // each with packed.WordBits bits of letters at its top
	length int
}

// packPattern appends to words, and reports whether there are letters and
// nothing else.
func packPattern(words []uint64, pattern string, letters alphabet.Alphabet) (packedPattern, bool) {
	shift, most := genome.Shift(letters), byte(0)
	for rest := pattern; rest != ""; {
		n, word := min(len(rest), packed.WordBits>>shift), uint64(0)
		for i := range n {
			code := letters.Code(rest[i])
			word, most = word<<(1<<shift&63)|uint64(code), max(most, code)
		}
		words, rest = append(words, word<<(64-n<<shift)), rest[n:]
	}
	return packedPattern{words, len(pattern)}, pattern != "" && int(most) < letters.Size()
}

// compare returns how many letters the suffix at pos shares with the pattern,
// given that it shares the first n, and whether it sorts before the pattern. A
// suffix that starts with the pattern does so if past is set.
func (p *packedPattern) compare(text *packed.Text, pos, n int, past bool) (shared int, before bool) {
	shift := text.Shift()
	step, end := packed.WordBits>>shift, min(p.length, text.Len()-pos)
	n, shared = min(n, end), end
	for i := n / step; i*step < end; i++ {
		word := text.Word(pos + i*step)
		if same := bits.LeadingZeros64(word^p.words[i]) >> shift; same < step {
			shared, before = max(min(i*step+same, end), n), word < p.words[i]
			break
		}
	}
	// A barrier reads as a letter above, so look for one up to the first difference.
	switch reach := n + text.Reach(pos+n, shared-n+1); {
	case min(reach, shared) == p.length:
		return shared, past
	case reach <= shared:
		return reach, true
	}
	return shared, before
}
