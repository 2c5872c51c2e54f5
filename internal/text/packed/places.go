package packed

import "math/rand/v2"

// RandomPlaces returns up to n random positions that are followed by reach letters.
// They are the same on every run.
func (t *Text) RandomPlaces(n, reach int) []int {
	random := rand.New(rand.NewPCG(1, 1))
	var found []int
	for try := 0; try < 8*n && len(found) < n; try++ {
		if p := random.IntN(t.n); t.Reach(p, reach) == reach {
			found = append(found, p)
		}
	}
	return found
}

// Modulo returns where x falls on a circle of length n: from 0 to n-1, for a
// negative x too.
func Modulo(x, n int) int {
	if x %= n; x < 0 {
		x += n
	}
	return x
}
