package inputs

import (
	"bytes"
	"math/rand/v2"
	"slices"
)

// skewedDNA returns n random letters with a given share of A and T.
func skewedDNA(n int, shareAT float64) []byte {
	random, letters := seeded(17), make([]byte, n)
	for i := range letters {
		pair := "CG"
		if random.Float64() < shareAT {
			pair = "AT"
		}
		letters[i] = pair[random.IntN(2)]
	}
	return letters
}

// higherOrderSatellite returns n letters like those of a human centromere. Twelve
// units of 171 bases differ from each other by 20 %, and their copies by a given share.
func higherOrderSatellite(n int, divergence float64) []byte {
	random := seeded(18)
	block := edited(random, bytes.Repeat(randomDNA(random, 171), 12), 0.11)
	return edited(random, bytes.Repeat(block, n/len(block)+2), divergence/2)[:n]
}

// edited returns a copy of letters with a rate of changes, a tenth of them indels.
func edited(random *rand.Rand, letters []byte, rate float64) (changed []byte) {
	letters = slices.Clone(letters)
	mutate(random, letters, 0.9*rate)
	for _, letter := range letters {
		switch draw := random.Float64() / rate; {
		case draw < 0.05:
			changed = append(changed, letter, bases[random.IntN(4)])
		case draw >= 0.1:
			changed = append(changed, letter)
		}
	}
	return changed
}
