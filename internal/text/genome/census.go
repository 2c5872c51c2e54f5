package genome

import (
	"encoding/binary"
	"math/bits"

	"github.com/suffixer/suffixer/alphabet"
)

// CountGC counts the letters that are C or G, in O(n/32) time. It is 0 in protein.
func (g *Genome) CountGC() int {
	if g.Alphabet() != alphabet.DNA {
		return 0
	}
	// C and G are the codes whose two bits differ. Barriers and padding are 0.
	letters, _, _ := g.Text().Raw()
	count := 0
	for ; len(letters) >= 8; letters = letters[8:] {
		word := binary.LittleEndian.Uint64(letters)
		count += bits.OnesCount64((word ^ word>>1) & 0x5555555555555555)
	}
	return count
}
