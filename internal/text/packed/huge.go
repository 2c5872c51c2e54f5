package packed

import "github.com/suffixer/suffixer/internal/run"

// InHugePages returns the text with a copy of its letters, if the budget has ample
// room, and else the text itself. It is for a text in a mapped file that will be
// read at random, where every read would otherwise miss the TLB.
func (t *Text) InHugePages(budget run.Budget) *Text {
	const worthCopying = 1 << 20
	size := int64(len(t.letters))
	if size < worthCopying || !budget.Reserve(2*size).TryTake(size) {
		return t
	}
	copied := *t
	copied.letters = run.Alloc[byte](len(t.letters))
	copy(copied.letters, t.letters)
	return &copied
}
