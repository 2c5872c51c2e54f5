package naive

import "math/rand/v2"

// PlainDNA returns n independent letters, which repeat only by chance.
func PlainDNA(random *rand.Rand, n int) string {
	letters := make([]byte, n)
	for i := range letters {
		letters[i] = "ACGT"[random.IntN(4)]
	}
	return string(letters)
}
