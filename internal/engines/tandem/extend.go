package tandem

import (
	"math/bits"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// ahead counts the equal letters from i and j on, up to limit. Unlike
// packed.Match it leaves barriers to the caller, who knows the stretch.
func ahead(text *packed.Text, i, j, limit int) int {
	shift := text.Shift()
	step := packed.WordBits >> shift
	for done := 0; done < limit; done += step {
		if same := bits.LeadingZeros64(text.Word(i+done)^text.Word(j+done)) >> shift; same < step {
			return min(done+same, limit)
		}
	}
	return limit
}

// behind counts the equal letters before i and j, up to limit.
func behind(text *packed.Text, i, j, limit int) int {
	shift := text.Shift()
	for done := 0; done < limit; {
		n := min(packed.WordBits>>shift, limit-done)
		if differ := (text.Word(i-done-n) ^ text.Word(j-done-n)) >> (64 - n<<shift); differ != 0 {
			return done + bits.TrailingZeros64(differ)>>shift
		}
		done += n
	}
	return limit
}

// Root returns the length of the shortest unit of which the n letters from
// start are whole copies. It compares them about once for each prime in n.
func Root(text *packed.Text, start, n int) int {
	root := n
	for prime, rest := 2, n; rest > 1; prime++ {
		if prime*prime > rest {
			prime = rest
		}
		for ; rest%prime == 0; rest /= prime {
			if unit := root / prime; ahead(text, start, start+unit, root-unit) == root-unit {
				root = unit
			}
		}
	}
	return root
}
