package texts

import (
	"math/rand/v2"
	"slices"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// Barrier stands for a barrier among codes.
const Barrier = -1

// Pack returns the text of codes.
func Pack(shift uint, codes []int) *packed.Text {
	b := packed.NewBuilder(shift, len(codes))
	for _, code := range codes {
		if code == Barrier {
			b.AppendBarriers(1)
		} else {
			b.Append(uint32(code))
		}
	}
	return b.Text()
}

// HardCodes returns a text of copies with rare changes, runs and barriers.
func HardCodes(random *rand.Rand, shift uint, n int) []int {
	letters := make([]int, 1+random.IntN(5))
	for i := range letters {
		letters[i] = int(random.Uint32()>>(32-1<<shift)) * min(i, 1)
	}
	letter := func() int { return letters[random.IntN(len(letters))] }
	barriers, piece := random.IntN(3), 1+n>>random.IntN(8)
	var codes []int
	for len(codes) < n {
		length := 1 + random.IntN(piece)
		switch kind := random.IntN(8); {
		case kind < barriers:
			codes = append(codes, slices.Repeat([]int{Barrier}, 1+random.IntN(2)*random.IntN(150))...)
		case kind < 4 || len(codes) == 0:
			for range 1 + length>>random.IntN(8) {
				codes = append(codes, letter())
			}
		default:
			back := 1 + random.IntN(len(codes))>>(random.IntN(2)*random.IntN(16))
			for range length {
				codes = append(codes, codes[len(codes)-back])
			}
		}
	}
	return codes[:n]
}
