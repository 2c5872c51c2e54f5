// Package alphabet maps the letters of DNA and proteins to small integers.
//
// Codes follow alphabetical order, so sorting codes sorts letters. A barrier
// (N and the other IUPAC codes in DNA; X, '-', '.' and '*' everywhere) keeps
// its position in a sequence but has no code: it matches nothing, not even
// itself.
package alphabet

import (
	biogo "github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/feat"
)

// An Alphabet is a set of letters and barriers. Every method takes O(1) time.
type Alphabet uint8

// The alphabets.
const (
	// Auto asks a reader to choose DNA or Protein from the start of its input.
	// It has no letters of its own.
	Auto Alphabet = iota
	// DNA is A, C, G and T in either case, with U read as T.
	DNA
	// Protein is A to Z in either case, except X.
	Protein
)

// What Code returns for a byte that is not a letter.
const (
	// Barrier keeps its position and matches nothing.
	Barrier byte = 0xFE
	// Invalid has no place in a sequence of the alphabet.
	Invalid byte = 0xFF
)

const sharedBarriers = "x-.*"

type table struct {
	name    string
	letters []byte
	codes   [256]byte
}

var tables = [...]table{
	Auto: newTable("auto", ""),
	DNA:  dnaTable(),
	// biogo's own Protein lacks O and U, and counts X and the gap as letters.
	Protein: newTable("protein", sharedBarriers,
		biogo.Must(biogo.NewAlphabet("abcdefghijklmnopqrstuvwyz", feat.Protein, '-', 'x', !biogo.CaseSensitive))),
}

func dnaTable() table {
	return newTable("dna", sharedBarriers+biogo.DNAredundant.Letters(), biogo.DNA, biogo.RNA)
}

// newTable takes codes from every source, and spells them as the first does.
func newTable(name, barriers string, sources ...biogo.Alphabet) table {
	t := table{name: name}
	for b := range t.codes {
		t.codes[b] = Invalid
	}
	for _, b := range []byte(barriers) {
		t.codes[b], t.codes[upper(b)] = Barrier, Barrier
	}
	for _, source := range sources {
		for b, code := range source.LetterIndex() {
			if code >= 0 {
				t.codes[b] = byte(code)
			}
		}
	}
	if len(sources) > 0 {
		for code := range sources[0].Len() {
			t.letters = append(t.letters, upper(byte(sources[0].Letter(code))))
		}
	}
	return t
}

func upper(b byte) byte {
	if 'a' <= b && b <= 'z' {
		return b - 'a' + 'A'
	}
	return b
}

func (a Alphabet) table() *table {
	if int(a) >= len(tables) {
		return &tables[Auto]
	}
	return &tables[a]
}

// String returns "auto", "dna" or "protein".
func (a Alphabet) String() string { return a.table().name }

// Size returns the number of letters: codes run from 0 to Size()-1.
func (a Alphabet) Size() int { return len(a.table().letters) }

// Code returns the code of a letter in either case, or Barrier, or Invalid.
func (a Alphabet) Code(letter byte) byte { return a.table().codes[letter] }

// Letter returns the upper-case letter of a code. For any other value it
// returns the usual barrier: X in Protein, else N.
func (a Alphabet) Letter(code byte) byte {
	if letters := a.table().letters; int(code) < len(letters) {
		return letters[code]
	}
	if a == Protein {
		return 'X'
	}
	return 'N'
}
