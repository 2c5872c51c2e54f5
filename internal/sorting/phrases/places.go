package phrases

import (
	"math/rand/v2"

	"github.com/suffixer/suffixer/internal/text/packed"
)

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
