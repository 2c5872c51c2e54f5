package packed

import "math/bits"

// Every match is extended here, a word of letters at a step: the first letter
// that differs is the first set bit of two words' XOR.

// matchPiece is how many letters are checked for barriers at a time. Otherwise a
// short match in a long stretch would pay for the whole stretch.
const matchPiece = 4096

// Match returns how many letters a from i and b from j have in common before
// they differ or meet a barrier, or limit if that is less. The texts have the
// same shift. It takes time in proportion to the result.
func Match(a *Text, i int, b *Text, j, limit int) int {
	done := 0
	for done < limit {
		want := min(matchPiece, limit-done)
		same := Extend(a, i+done, b, j+done, b.Reach(j+done, a.Reach(i+done, want)))
		if done += same; same < want {
			break
		}
	}
	return done
}

// MatchBack is Match for the letters before i and before j, read leftwards.
func MatchBack(a *Text, i int, b *Text, j, limit int) int {
	done := 0
	for limit = min(limit, i, j); done < limit; {
		want := min(matchPiece, limit-done)
		same := b.ReachBack(j-done, a.ReachBack(i-done, ExtendBack(a, i-done, b, j-done, want)))
		if done += same; same < want {
			break
		}
	}
	return done
}

// Extend is Match for a caller who knows that limit letters follow both i and j.
// It does not look for barriers.
func Extend(a *Text, i int, b *Text, j, limit int) int {
	shift := a.shift & 7
	step := WordBits >> shift
	for done := 0; done < limit; done += step {
		if same := bits.LeadingZeros64(a.Word(i+done)^b.Word(j+done)) >> shift; same < step {
			return min(done+same, limit)
		}
	}
	return limit
}

// ExtendBack is MatchBack for a caller who knows that limit letters precede both
// i and j. It does not look for barriers.
func ExtendBack(a *Text, i int, b *Text, j, limit int) int {
	shift := a.shift & 7
	for done := 0; done < limit; {
		n := min(WordBits>>shift, limit-done)
		if differ := (a.Word(i-done-n) ^ b.Word(j-done-n)) >> (64 - n<<shift); differ != 0 {
			return done + bits.TrailingZeros64(differ)>>shift
		}
		done += n
	}
	return limit
}

// Mismatches returns the Hamming distance of n letters of a from i and of b from
// j. It may stop counting once that is above limit, and does not look for barriers.
func Mismatches(a *Text, i int, b *Text, j, n, limit int) (count int) {
	shift := a.shift & 7
	step := WordBits >> shift
	for done := 0; done < n && count <= limit; done += step {
		differ := (a.Word(i+done) ^ b.Word(j+done)) >> (64 - min(step, n-done)<<shift)
		count += bits.OnesCount64(NonzeroLetters(differ, shift))
	}
	return count
}

// Root returns the length of the primitive root of the n letters from start: the
// shortest unit of which they are whole copies. It compares them about once for
// each prime factor of n.
func (t *Text) Root(start, n int) int {
	root := n
	for prime, rest := 2, n; rest > 1; prime++ {
		if prime*prime > rest {
			prime = rest
		}
		for ; rest%prime == 0; rest /= prime {
			if unit := root / prime; Extend(t, start, t, start+unit, root-unit) == root-unit {
				root = unit
			}
		}
	}
	return root
}
