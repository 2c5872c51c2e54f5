package hamming

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/text/packed"
)

func TestTunedChainsEqualThePlainOnes(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 4))
		size, headBits, varying := 1+random.IntN(300), 1+random.UintN(9), random.Uint64()&random.Uint64()>>random.IntN(64)
		var sides [2]filter
		nodes := make([]node, size)
		for i := range nodes {
			nodes[i] = node{sketch: random.Uint64() & varying, piece: random.Uint32N(5) << 27}
		}
		for i := range sides {
			sides[i] = filter{nodes: slices.Clone(nodes), heads: make([]uint32, 1<<headBits), links: make([]link, size), passed: make([]uint16, size)}
		}
		a, b, mask := &sides[0], &sides[1], random.Uint64()&random.Uint64()
		n, m := chain(a.links, a.nodes, a.heads, mask, 64-headBits), chainPlain(b.links, b.nodes, b.heads, mask, 64-headBits)
		topBits, most := packed.NonzeroLetters(^uint64(0), 1+2*random.UintN(2)), random.IntN(6)
		for round := 0; ; round++ {
			if !slices.Equal(a.links[:n], b.links[:m]) || !slices.Equal(a.nodes, b.nodes) || !slices.Equal(a.passed, b.passed) {
				t.Fatalf("seed %d: they differ after %d rounds", seed, round)
			}
			if n == 0 {
				break
			}
			bit := uint16(1) << (round % pieceBits)
			n, m = stepLinks(a.links[:n], a.nodes, a.passed, topBits, most, bit), stepPlain(b.links[:m], b.nodes, b.passed, topBits, most, bit)
		}
	}
}
