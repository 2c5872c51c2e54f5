package alphabet_test

import (
	"fmt"
	"strings"
	"testing"

	biogo "github.com/biogo/biogo/alphabet"

	"github.com/suffixer/suffixer/alphabet"
)

func TestEveryByteHasItsCode(t *testing.T) {
	for _, c := range []struct {
		alphabet          alphabet.Alphabet
		letters, barriers string
	}{
		{alphabet.DNA, "ACGT", "NRYSWKMBDHVX-.*"},
		{alphabet.Protein, "ABCDEFGHIJKLMNOPQRSTUVWYZ", "X-.*"},
		{alphabet.Auto, "", ""},
		{alphabet.Alphabet(200), "", ""},
	} {
		if c.alphabet.Size() != len(c.letters) {
			t.Errorf("%v has %d letters, want %d", c.alphabet, c.alphabet.Size(), len(c.letters))
		}
		for b := range 256 {
			letter := byte(b)
			if 'a' <= b && b <= 'z' {
				letter -= 'a' - 'A'
			}
			if letter == 'U' && c.alphabet == alphabet.DNA {
				letter = 'T'
			}
			want := alphabet.Invalid
			if code := strings.IndexByte(c.letters, letter); code >= 0 {
				want = byte(code)
			} else if strings.IndexByte(c.barriers, letter) >= 0 {
				want = alphabet.Barrier
			}
			if got := c.alphabet.Code(byte(b)); got != want {
				t.Errorf("%v: code of %q is %d, want %d", c.alphabet, byte(b), got, want)
			}
			if got := c.alphabet.Letter(want); want < alphabet.Barrier && got != letter {
				t.Errorf("%v: letter of %d is %q, want %q", c.alphabet, want, got, letter)
			}
		}
	}
}

// The packed text complements a base by flipping both of its bits.
func TestComplementIsBitwiseNot(t *testing.T) {
	for code := range byte(4) {
		mate, _ := biogo.DNA.Complement(biogo.Letter(alphabet.DNA.Letter(code)))
		if got := alphabet.DNA.Code(byte(mate)); got != code^3 {
			t.Errorf("the complement of %d is %d", code, got)
		}
	}
}

func ExampleAlphabet_Code() {
	dna := alphabet.DNA
	fmt.Println(dna.Code('A'), dna.Code('g'), dna.Code('U'))
	fmt.Println(dna.Code('N') == alphabet.Barrier, dna.Code('E') == alphabet.Invalid)
	// Output:
	// 0 2 3
	// true true
}

func ExampleAlphabet_Letter() {
	for _, a := range []alphabet.Alphabet{alphabet.DNA, alphabet.Protein} {
		fmt.Printf("%v: %c %c\n", a, a.Letter(3), a.Letter(alphabet.Barrier))
	}
	// Output:
	// dna: T N
	// protein: D X
}
