package copies

import (
	"encoding/binary"
	"math/bits"
	"math/rand/v2"

	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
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
const hashBatch = 512

type batch struct{ entries, plain, twin [hashBatch]uint64 }

// each gives visit, a batch at a time, the entries of the starts from from to to
// on the forward strands.
func (h *hasher) each(from, to int, visit func(entries []uint64)) {
	var b batch
	pieces, both := h.text.Pieces(), h.text.OppositeFrom() < h.letters.Len()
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
				n, twin, turn = min(n, offset+1), pieces[h.text.OtherStrand(i)].Pos+offset, -1
			}
			h.fill(&b, n, pos, twin, turn)
			visit(b.entries[:n])
			pos += n
		}
	}
}

// fill makes the entries from pos on, whose other strands start at twin, then
// at twin+turn, and so on. Each step has a loop of its own, small enough to stay
// in registers.
func (h *hasher) fill(into *batch, n, pos, twin, turn int) {
	entries, plainWords, twinWords := into.entries[:n], into.plain[:n], into.twin[:n]
	if h.words(plainWords, pos, 1); turn < 0 {
		h.words(twinWords, twin, turn)
	} else {
		copy(twinWords, plainWords)
	}
	seed := h.seed
	for i := range entries {
		a, b := plainWords[i], twinWords[i]
		_, less := bits.Sub64(b, a, 0)
		entries[i] = uint64(pos+i) ^ uint64((pos+i)^(twin-i))&-less
		plainWords[i], twinWords[i] = mix(min(a, b)^seed), a^b
	}
	hashes := plainWords
	if turn < 0 && h.k > h.step {
		for i, differ := range twinWords {
			if differ == 0 && h.less(twin-i, pos+i) {
				entries[i] = uint64(twin - i)
			}
		}
	}
	for done := h.step; done < h.k; done += h.step {
		text, first, offset := h.letters, h.first, min(done, h.k-h.step)
		for i, at := range entries {
			hashes[i] = mix(hashes[i] ^ text.Word(int(at)+offset)&first)
		}
	}
	posMask := h.posMask
	for i, hash := range hashes {
		entries[i] |= hash * golden &^ posMask
	}
}

// words loads the first word of the k-mer at pos, then at pos+turn, and so on.
func (h *hasher) words(words []uint64, pos, turn int) {
	letters, _, _ := h.letters.Raw()
	shift, first := h.letters.Shift()&7, h.first
	at, stride := pos<<shift, turn<<shift
	for i := range words {
		words[i] = binary.BigEndian.Uint64(letters[at>>3:at>>3+8:at>>3+8]) << (at & 7) & first
		at += stride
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

// equal reports whether two starts hold one k-mer.
func (h *hasher) equal(a, b start) bool {
	return a.word == b.word && (h.k <= h.step || !h.less(a.pos, b.pos) && !h.less(b.pos, a.pos))
}

const golden = 0x9E3779B97F4A7C15

func mix(x uint64) uint64 {
	high, low := bits.Mul64(x, golden)
	return high ^ low
}
