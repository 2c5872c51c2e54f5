// Package naive holds definitions short enough to verify by eye, and small
// genomes to try them on. Only tests import it.
package naive

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Contents packs sequences as records r0, r1, … of one file. Whatever is not a
// letter becomes the usual barrier. Pass the result to genome.New.
func Contents(a alphabet.Alphabet, sequences ...string) genome.Contents {
	contents := genome.Contents{Alphabet: a, Sources: []string{"test.fa"}}
	builder := packed.NewBuilder(genome.Shift(a), 0)
	for i, sequence := range sequences {
		name := fmt.Sprint("r", i)
		contents.Records = append(contents.Records, genome.Record{Name: name, Header: name, Offset: builder.Len(), Length: len(sequence)})
		for _, letter := range []byte(sequence) {
			if code := a.Code(letter); int(code) < a.Size() {
				builder.Append(uint32(code))
			} else {
				builder.AppendBarriers(1)
			}
		}
		builder.AppendBarriers(1)
	}
	contents.Text = builder.Text()
	return contents
}

// ReverseComplement turns upper-case DNA, and leaves other bytes as they are.
func ReverseComplement(sequence string) string {
	turned := []byte(sequence)
	slices.Reverse(turned)
	for i, letter := range turned {
		if at := strings.IndexByte("ACGT", letter); at >= 0 {
			turned[i] = "TGCA"[at]
		}
	}
	return string(turned)
}

// RandomDNA returns records of up to longest letters, rich in what is hard:
// few letters, N, tandem runs, and copies on both strands. Some may be empty.
func RandomDNA(random *rand.Rand, records, longest int) []string {
	letters := []string{"A", "AT", "AC", "ACGT", "ACGT", "ACGT"}[random.IntN(6)]
	barriers := random.IntN(2) == 0
	sequences := make([]string, records)
	var all string
	for i := range sequences {
		start, end := len(all), len(all)+random.IntN(longest+1)
		for len(all) < end {
			n := 1 + random.IntN(1+longest/(1+random.IntN(12)))
			from := random.IntN(len(all) + 1)
			earlier := all[from:min(from+n, len(all))]
			switch kind := random.IntN(8); {
			case kind == 0 && barriers:
				all += strings.Repeat("N", 1+random.IntN(3))
			case kind == 1:
				all += strings.Repeat(all[max(len(all)-1-random.IntN(6), 0):], 1+n/3)
			case kind == 2:
				all += ReverseComplement(earlier)
			case kind <= 4:
				all += earlier
			default:
				fresh := make([]byte, 1+n/2)
				for j := range fresh {
					fresh[j] = letters[random.IntN(len(letters))]
				}
				all += string(fresh)
			}
		}
		all = all[:end]
		sequences[i] = all[start:]
	}
	return sequences
}

// PlainDNA returns n independent letters, which repeat only by chance.
func PlainDNA(random *rand.Rand, n int) string {
	letters := make([]byte, n)
	for i := range letters {
		letters[i] = "ACGT"[random.IntN(4)]
	}
	return string(letters)
}
