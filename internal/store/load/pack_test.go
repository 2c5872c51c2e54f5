package load

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
)

func randomLetters(random *rand.Rand, letters string, n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = letters[random.IntN(len(letters))]
	}
	return text
}

func TestEncodersFollowTheAlphabetForEveryByteAtEveryPlace(t *testing.T) {
	bases := randomLetters(rand.New(rand.NewPCG(1, 2)), "ACGTUacgtu", 3*basesInWord-1)
	for name, encode := range map[string]func([]uint64, []byte) int{"native": encodeBases, "Go": encodeBasesGo} {
		for at := range bases {
			for b := range 256 {
				src := bytes.Clone(bases)
				src[at] = byte(b)
				var got, want [3]uint64
				whole := len(src) / basesInWord
				if alphabet.DNA.Code(byte(b)) >= alphabet.Barrier {
					whole = at / basesInWord
				}
				for i, letter := range src[:whole*basesInWord] {
					want[i/basesInWord] = want[i/basesInWord]<<2 | uint64(alphabet.DNA.Code(letter))
				}
				if n := encode(got[:], src); n != whole || got != want {
					t.Fatalf("%s, byte %#x at %d: %d words %x, want %d words %x", name, b, at, n, got, whole, want)
				}
			}
		}
		if n := encode(make([]uint64, 1), bases); n != 1 {
			t.Errorf("%s filled %d words of 1", name, n)
		}
	}
}
