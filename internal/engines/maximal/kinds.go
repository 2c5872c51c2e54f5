package maximal

import (
	"slices"

	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// A Kind converts to a repeats.Kind.
type Kind uint8

// The kinds, in the order in which equal places are listed.
const (
	Direct Kind = iota
	Inverted
	Reverse
	Complement
)

// A kindPair is the one or two kinds that are found in one text: the genome with a
// copy in another orientation.
type kindPair struct {
	direct   bool
	opposite Kind // Direct if the text has no such copy
}

// kindPairs shares sorted kinds out among texts.
func kindPairs(kinds []Kind) (pairs []kindPair) {
	direct := slices.Contains(kinds, Direct)
	if direct && len(kinds) > 1 {
		kinds = kinds[1:]
	}
	for i, kind := range kinds {
		pairs = append(pairs, kindPair{direct && i == 0, kind})
	}
	return pairs
}

func (k kindPair) orientation() packed.Orientation {
	return [...]packed.Orientation{packed.Forward, packed.ReverseComplement, packed.Reverse, packed.Complement}[k.opposite]
}

// locate turns a match of two starts of the text into positions of the genome. A
// match with the opposite strand shows twice, and once is not ok.
func (k kindPair) locate(text *strands.Text, a, b, length int) (first, second int, kind Kind, ok bool) {
	a, b = min(a, b), max(a, b)
	first, second = text.Source(a, length), text.Source(b, length)
	if b < text.OppositeFrom() {
		return min(first, second), max(first, second), Direct, true
	}
	return first, second, k.opposite, first <= second
}
