package naive

import (
	"math/rand/v2"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// Hamming counts the columns in which two strings of one length differ.
func Hamming(a, b string) (mismatches int) {
	for i := range len(a) {
		if a[i] != b[i] {
			mismatches++
		}
	}
	return mismatches
}

// Substitute replaces about one letter in every of the molecules', but no barrier.
func Substitute(random *rand.Rand, molecules []Molecule, every int) {
	for i, m := range molecules {
		letters := []byte(m.Letters)
		for j, letter := range letters {
			if letter != 'N' && random.IntN(every) == 0 {
				letters[j] = "ACGT"[random.IntN(4)]
			}
		}
		molecules[i].Letters = string(letters)
	}
}

// An InexactMatch is a Match with the number of its columns that differ.
type InexactMatch struct {
	Match
	Mismatches int
}

// MatchesWithin is Matches for stretches that differ in up to most letters, and
// would differ in more, or meet a barrier, if they grew at either end.
func MatchesWithin(a, b Molecule, how packed.Orientation, minLength, most int) (matches []InexactMatch) {
	for _, exact := range Matches(a, b, how, minLength) {
		if exact.Endless {
			matches = append(matches, InexactMatch{Match: exact})
		}
	}
	n, m := len(a.Letters), len(b.Letters)
	other := Molecule{Orient(b.Letters, how), b.Circular}
	for i := range n {
		for j := range m {
			found := InexactMatch{Match: Match{A: i, B: j}}
			// takes tells whether the match can take a column, and what it would cost.
			takes := func(column int) (ok bool, cost int) {
				x, y := a.At(i+column), other.At(j+column)
				if x != y {
					cost = 1
				}
				return x != 'N' && y != 'N' && found.Mismatches+cost <= most, cost
			}
			if ok, cost := takes(-1); ok && cost == 0 {
				continue
			}
			for ok, cost := takes(0); ok; ok, cost = takes(found.Length) {
				found.Length, found.Mismatches = found.Length+1, found.Mismatches+cost
			}
			if how&packed.Reverse != 0 {
				found.B = ((m-j-found.Length)%m + m) % m
			}
			if grows, _ := takes(-1); !grows && found.Length >= minLength {
				matches = append(matches, found)
			}
		}
	}
	return matches
}
