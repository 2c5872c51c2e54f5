package inputs

// duplicatedDNA is random, but for a twentieth of it: copies of 2,000 letters from
// somewhere before, with one substitution in 50. So its repeats a base do not depend on n.
func duplicatedDNA(n int) []byte {
	const length, spacing = 2000, 40_000
	random := seeded(15)
	letters := randomDNA(random, n)
	for at := spacing / 2; at+length <= n; at += spacing {
		copy(letters[at:at+length], letters[random.IntN(at-length):])
		mutate(random, letters[at:at+length], 0.02)
	}
	return letters
}
