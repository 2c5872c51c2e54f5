package packed

import "testing"

// Long matches are taken in pieces and words, whose edges do not coincide.
func TestMatchOfEveryLength(t *testing.T) {
	const longest = 9000
	for shift := range uint(MaxShift + 1) {
		for _, barrier := range []bool{false, true} {
			plain, changed := NewBuilder(shift, 0), NewBuilder(shift, 0)
			for p := range 2 * longest {
				plain.Append(0)
				switch {
				case p != longest:
					changed.Append(0)
				case barrier:
					changed.AppendBarriers(1)
				default:
					changed.Append(1)
				}
			}
			a, b := plain.Text(), changed.Text()
			for want := range longest {
				if got := Match(a, want%7, b, longest-want, 2*longest); got != want {
					t.Fatalf("shift %d, barrier %v: a match of %d letters has %d", shift, barrier, want, got)
				}
			}
		}
	}
}
