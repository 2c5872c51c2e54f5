package packed

import "math/bits"

// Match returns how many letters a from i and b from j have in common before
// they differ or meet a barrier, or limit if that is less. The texts have the
// same shift. It takes time in proportion to the result, a word at a step.
func Match(a *Text, i int, b *Text, j, limit int) int {
	// Barriers are looked for a piece at a time, or a short match in a long
	// stretch would pay for the whole stretch.
	const piece = 4096
	shift := a.shift
	step := WordBits >> shift
	done := 0
	for done < limit {
		want := min(piece, limit-done)
		reach := b.Reach(j+done, a.Reach(i+done, want))
		for k := 0; k < reach; k += step {
			if same := bits.LeadingZeros64(a.Word(i+done+k)^b.Word(j+done+k)) >> shift; same < min(step, reach-k) {
				return done + k + same
			}
		}
		done += reach
		if reach < want {
			break
		}
	}
	return done
}
