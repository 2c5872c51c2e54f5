package copies

import (
	"math/bits"
	"math/rand/v2"

	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/strands"
)

// A hasher gives each place of a k-mer one entry: the position at which the
// text reads the lesser of its two strands, below a hash of those letters.
type hasher struct {
	text    *strands.Text
	letters *packed.Text
	k       int
	step    int    // letters in a word
	first   uint64 // masks the letters of a k-mer's first word
	posMask uint64
	seed    uint64 // random, so that no input can make many k-mers collide
}

func newHasher(text *strands.Text, k int) *hasher {
	letters := text.Packed()
	step := packed.WordBits >> letters.Shift()
	return &hasher{
		text: text, letters: letters, k: k, step: step,
		first:   ^(^uint64(0) >> (min(k, step) << letters.Shift())),
		posMask: 1<<bits.Len(uint(letters.Len())) - 1, seed: rand.Uint64(),
	}
}

// hashBatch entries stay in the nearest cache.
const hashBatch = 1024

// each gives visit, a batch at a time, the entries of the starts from from to to
// on the forward strands.
func (h *hasher) each(from, to int, visit func(entries []uint64)) {
	var batch [hashBatch]uint64
	pieces, both := h.text.Pieces(), h.text.TurnedFrom() < h.letters.Len()
	for i := h.text.PieceAt(from); i < len(pieces) && pieces[i].Pos < to; i++ {
		p := &pieces[i]
		end := min(to, p.Pos+p.Starts)
		for pos := max(from, p.Pos); pos < end; {
			reach := h.letters.Reach(pos, min(end-pos, hashBatch)+h.k-1)
			if reach < h.k {
				pos = h.letters.NextLetter(pos + reach)
				continue
			}
			n, twin, turn := reach-h.k+1, pos, 1
			if both {
				// The twin moves left as pos moves right, and on a ring it wraps.
				offset := ((p.Starts-h.k-pos+p.Pos)%p.Starts + p.Starts) % p.Starts
				n, twin, turn = min(n, offset+1), pieces[h.text.Opposite(i)].Pos+offset, -1
			}
			h.fill(batch[:n], pos, twin, turn)
			visit(batch[:n])
			pos += n
		}
	}
}

// fill makes the entries from pos on, whose other strands start at twin, then
// at twin+turn, and so on.
func (h *hasher) fill(entries []uint64, pos, twin, turn int) {
	text, first := h.letters, h.first
	for i := range entries {
		a, b, at := text.Word(pos)&first, text.Word(twin)&first, pos
		if b < a {
			at = twin
		}
		if a == b && pos != twin && h.less(twin, pos) {
			at = twin
		}
		hash := mix(min(a, b) ^ h.seed)
		for done := h.step; done < h.k; done += h.step {
			hash = mix(hash ^ text.Word(at+min(done, h.k-h.step))&first)
		}
		entries[i] = hash*golden&^h.posMask | uint64(at)
		pos, twin = pos+1, twin+turn
	}
}

// less compares the k-mers at two starts.
func (h *hasher) less(a, b int) bool {
	for done := 0; done < h.k; done += h.step {
		offset := max(min(done, h.k-h.step), 0)
		if x, y := h.letters.Word(a+offset)&h.first, h.letters.Word(b+offset)&h.first; x != y {
			return x < y
		}
	}
	return false
}

func (h *hasher) equal(a, b int) bool { return !h.less(a, b) && !h.less(b, a) }

const golden = 0x9E3779B97F4A7C15

func mix(x uint64) uint64 {
	high, low := bits.Mul64(x, golden)
	return high ^ low
}
