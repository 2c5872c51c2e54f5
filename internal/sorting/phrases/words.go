package phrases

import (
	"math/bits"
	"math/rand/v2"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// hash hashes the n letters from p.
func hash(text *packed.Text, p, n int) uint64 {
	h, step := uint64(n), packed.WordBits>>text.Shift()
	for ; n > step; p, n = p+step, n-step {
		h = mix(h ^ text.Word(p)>>(64-packed.WordBits))
	}
	return mix(h ^ text.Word(p)>>(64-n<<text.Shift()))
}

func mix(x uint64) uint64 {
	hi, lo := bits.Mul64(x^0x2545F4914F6CDD1D, 0x9E3779B97F4A7C15)
	return hi ^ lo
}

// places returns up to n random positions that are followed by reach letters.
// They are the same on every run.
func places(text *packed.Text, n, reach int) []int {
	random := rand.New(rand.NewPCG(1, 1))
	var found []int
	for try := 0; try < 8*n && len(found) < n; try++ {
		if p := random.IntN(text.Len()); text.Reach(p, reach) == reach {
			found = append(found, p)
		}
	}
	return found
}
