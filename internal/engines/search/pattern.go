package search

import (
	"fmt"
	"math/bits"

	biogo "github.com/biogo/biogo/alphabet"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
)

// MaxPattern is the most letters that a pattern may have.
const MaxPattern = 1 << 24

// A PAM is letters before and after a pattern, in which no mismatch may fall.
type PAM struct{ Before, After string }

// CheckPattern says what is wrong with a pattern, if anything is.
func CheckPattern(a alphabet.Alphabet, letters string) error {
	if len(letters) > MaxPattern {
		return fmt.Errorf("its %d letters are more than the limit of %d: use align or mems", len(letters), MaxPattern)
	}
	for i := range len(letters) {
		if patternSets[a][letters[i]] == 0 {
			kind := "a base or an IUPAC code (N is any base)"
			if a != alphabet.DNA {
				kind = "an amino acid (X is any)"
			}
			return fmt.Errorf("%s is not %s", seqio.Character([]byte(letters[i:])), kind)
		}
	}
	return nil
}

// patternSets holds the codes that each letter of a pattern stands for.
var patternSets = func() (sets [alphabet.Protein + 1][256]uint32) {
	for b := range 256 {
		// The index of a redundant base has a bit for each of A, C, G and T.
		sets[alphabet.DNA][b] = uint32(max(biogo.DNAredundant.IndexOf(biogo.Letter(b)), 0))
		for _, a := range []alphabet.Alphabet{alphabet.DNA, alphabet.Protein} {
			if code := a.Code(byte(b)); int(code) < a.Size() {
				sets[a][b] = 1 << code
			}
		}
	}
	protein := &sets[alphabet.Protein]
	for letter, others := range map[byte]string{'B': "DN", 'J': "IL", 'Z': "EQ", 'X': "ABCDEFGHIJKLMNOPQRSTUVWYZ"} {
		for _, other := range others {
			protein[letter] |= 1 << alphabet.Protein.Code(byte(other))
		}
		protein[letter|0x20] = protein[letter]
	}
	return sets
}()

// SetPattern makes q a pattern, with its PAM, that CheckPattern has passed.
func (x *Index) SetPattern(q *Query, pattern string, pam PAM) {
	letters := pattern
	if pattern != "" {
		letters = pam.Before + pattern + pam.After
	}
	s, sets := q.start(len(letters), x.shift), &patternSets[x.genome.Alphabet()]
	clear(s.letters)
	for i := range len(letters) {
		if set := sets[letters[i]]; bits.OnesCount32(set) == 1 {
			s.put(i, x.shift, uint64(bits.TrailingZeros32(set)))
		} else {
			s.wildcards, q.ambiguous = append(s.wildcards, wildcard{int32(i), set}), true
		}
	}
	s.free = span{len(pam.Before), len(pam.Before) + len(pattern)}
	x.finish(q)
}
