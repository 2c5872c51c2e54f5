package naive

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Molecule is a record in upper case, in which N is the only barrier.
type Molecule struct {
	Letters  string
	Circular bool
}

// GenomeOf packs molecules. In protein their barrier becomes X.
func GenomeOf(a alphabet.Alphabet, job run.Job, molecules []Molecule) *genome.Genome {
	sequences := make([]string, len(molecules))
	for i, m := range molecules {
		sequences[i] = strings.ReplaceAll(m.Letters, "N", "X")
	}
	contents := Contents(a, sequences...)
	for i, m := range molecules {
		contents.Records[i].Circular = m.Circular
	}
	return genome.New(contents, job)
}

// RandomMolecules is RandomDNA in which, half of the time, some records are
// circles, and some of those are rotations, reflections or multiples of another.
func RandomMolecules(random *rand.Rand, records, longest int) []Molecule {
	molecules := make([]Molecule, records)
	circles := random.IntN(2) == 0
	for i, letters := range RandomDNA(random, records, longest) {
		if earlier := molecules[random.IntN(i+1)].Letters; circles && earlier != "" && len(earlier) <= longest && random.IntN(3) == 0 {
			cut := random.IntN(len(earlier))
			letters = Orient(strings.Repeat(earlier[cut:]+earlier[:cut], 1+random.IntN(2)), packed.Orientation(random.IntN(4)))
		}
		molecules[i] = Molecule{letters, circles && random.IntN(4) > 0}
	}
	return molecules
}

// Orient reads DNA as how says.
func Orient(letters string, how packed.Orientation) string {
	if how&packed.Complement != 0 {
		letters, how = ReverseComplement(letters), how^packed.Reverse
	}
	other := []byte(letters)
	if how&packed.Reverse != 0 {
		slices.Reverse(other)
	}
	return string(other)
}

// At returns the letter at any position, going round a circle. Off the ends of
// a line it is N.
func (m Molecule) At(i int) byte {
	n := len(m.Letters)
	switch {
	case 0 <= i && i < n:
		return m.Letters[i]
	case m.Circular && n > 0:
		return m.Letters[(i%n+n)%n]
	}
	return 'N'
}

// Read returns length letters from start.
func (m Molecule) Read(start, length int) string {
	letters := make([]byte, length)
	for i := range letters {
		letters[i] = m.At(start + i)
	}
	return string(letters)
}

// Starts lists the places that hold letters or their copy in an orientation.
func (m Molecule) Starts(letters string, how packed.Orientation) (starts []int) {
	other := Orient(letters, how)
	unrolled := m.Read(0, len(m.Letters)+len(letters))
	for start := range len(m.Letters) {
		if strings.HasPrefix(unrolled[start:], letters) || strings.HasPrefix(unrolled[start:], other) {
			starts = append(starts, start)
		}
	}
	return starts
}

// A Match is a maximal match, by its starts on the forward strands.
type Match struct {
	A, B, Length int
	Endless      bool
}

// Matches tries every start in a against every start in b, read as how says. A match that
// goes round for ever is listed once for each way to lay the circles together,
// from 0 in a and from the least start in b.
func Matches(a, b Molecule, how packed.Orientation, minLength int) (matches []Match) {
	n, m := len(a.Letters), len(b.Letters)
	other := Molecule{Orient(b.Letters, how), b.Circular}
	same := func(i, j int) bool { return a.At(i) == other.At(j) && a.At(i) != 'N' }
	rotations := n
	for rest := m; rest > 0; {
		rotations, rest = rest, rotations%rest
	}
	for i := range n {
		for j := range m {
			grows := same(i-1, j-1)
			if grows && (i > 0 || j >= rotations) {
				continue
			}
			found := Match{A: i, B: j}
			for found.Length < n+m && same(i+found.Length, j+found.Length) {
				found.Length++
			}
			if found.Endless = found.Length == n+m; found.Endless {
				found.Length = max(n, m)
			}
			if how&packed.Reverse != 0 {
				found.B = ((m-j-found.Length)%m + m) % m
			}
			if found.Endless {
				found.B %= rotations
			}
			if found.Length >= minLength && grows == found.Endless {
				matches = append(matches, found)
			}
		}
	}
	return matches
}
