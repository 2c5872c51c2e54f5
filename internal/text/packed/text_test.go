package packed_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/suffixer/suffixer/internal/text/packed"
)

const barrier = -1

func randomCodes(random *rand.Rand, shift uint) []int {
	codes := make([]int, random.IntN([]int{10, 700, 150_000}[random.IntN(3)]))
	rarity := []int{2, 50, 40_000}[random.IntN(3)]
	for i := range codes {
		switch {
		case random.IntN(rarity) == 0:
			codes[i] = barrier
		case i >= 7 && random.IntN(rarity) > 0:
			codes[i] = max(codes[i-7], 0)
		default:
			codes[i] = random.IntN(1 << (1 << shift))
		}
	}
	return codes
}

func pack(codes []int, shift uint) *packed.Text {
	b := packed.NewBuilder(shift, 0)
	for _, code := range codes {
		if code == barrier {
			b.AppendBarriers(1)
		} else {
			b.Append(uint32(code))
		}
	}
	return b.Text()
}

func unpack(text *packed.Text) []int {
	codes := slices.Repeat([]int{barrier}, text.Len())
	for start, end := range text.Stretches {
		for p := start; p < end; p++ {
			codes[p] = int(text.At(p))
		}
	}
	return codes
}

func eachText(t *testing.T, check func(random *rand.Rand, codes []int, text *packed.Text)) {
	t.Helper()
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 1))
		shift := uint(seed % (packed.MaxShift + 1))
		codes := randomCodes(random, shift)
		check(random, codes, pack(codes, shift))
	}
}

func TestTextHoldsWhatWasAppended(t *testing.T) {
	eachText(t, func(_ *rand.Rand, codes []int, text *packed.Text) {
		letters, stops, near := text.Raw()
		again, err := packed.FromRaw(text.Len(), text.Shift(), letters, stops, near)
		if err != nil || !slices.Equal(unpack(again), codes) {
			t.Fatalf("text of %d positions differs from its codes: %v", len(codes), err)
		}
		if got, want := text.Letters(), len(slices.DeleteFunc(codes, func(c int) bool { return c == barrier })); got != want {
			t.Fatalf("Letters = %d, want %d", got, want)
		}
	})
}

func TestReachAndMatch(t *testing.T) {
	eachText(t, func(random *rand.Rand, codes []int, text *packed.Text) {
		for range 50 {
			i, limit := random.IntN(len(codes)+1), random.IntN(len(codes)+2)
			j := min(i+7*random.IntN(3), len(codes))
			reach, match := 0, 0
			for reach < limit && i+reach < len(codes) && codes[i+reach] != barrier {
				reach++
			}
			for match < reach && j+match < len(codes) && codes[i+match] == codes[j+match] {
				match++
			}
			if got := text.Reach(i, limit); got != reach || text.Clear(i, limit) && reach < limit {
				t.Fatalf("Reach(%d, %d) = %d, Clear = %v, want %d", i, limit, got, text.Clear(i, limit), reach)
			}
			if got := text.ShortReach(i, limit); got != reach {
				t.Fatalf("ShortReach(%d, %d) = %d, want %d", i, limit, got, reach)
			}
			if got := packed.Match(text, i, text, j, limit); got != match {
				t.Fatalf("Match(%d, %d, %d) = %d, want %d", i, j, limit, got, match)
			}
		}
	})
}

func TestAppendTextTurns(t *testing.T) {
	eachText(t, func(random *rand.Rand, codes []int, text *packed.Text) {
		for turn := range packed.ReverseComplement + 1 {
			start := random.IntN(len(codes)/4 + 1)
			end := start + random.IntN(len(codes)-start+1)
			want := slices.Clone(codes[start:end])
			if turn&packed.Reverse != 0 {
				slices.Reverse(want)
			}
			for i, code := range want {
				if turn&packed.Complement != 0 && code != barrier {
					want[i] = 1<<(1<<text.Shift()) - 1 - code
				}
			}
			b := packed.NewBuilder(text.Shift(), 0)
			b.AppendBarriers(1)
			b.AppendText(text, start, end, turn)
			if !slices.Equal(unpack(b.Text())[1:], want) {
				t.Fatalf("turn %d of %d:%d at shift %d is wrong", turn, start, end, text.Shift())
			}
		}
	})
}
