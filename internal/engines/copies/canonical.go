package copies

import (
	"math/bits"
	"math/rand/v2"

	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
	"github.com/suffixer/suffixer/internal/text/strands"
)

// A hasher gives each place of a k-mer one entry: the position at which the
// text reads the lesser of its two strands, below a hash of those letters.
type hasher struct {
	text    *strands.Text
	letters *packed.Text
	k       int
	step    int // letters of a k-mer that are read at once
	posMask uint64
	seed    uint64 // random, so that no input can make many k-mers collide
}

func newHasher(text *strands.Text, k int) *hasher {
	letters := text.Packed()
	return &hasher{
		text: text, letters: letters, k: k, step: min(k, letters.WordLetters()),
		posMask: 1<<bits.Len(uint(letters.Len())) - 1, seed: rand.Uint64(),
	}
}

// hashBatch entries stay in the nearest cache.
const hashBatch = 512

type batch struct{ entries, forward, opposite [hashBatch]uint64 }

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
			n, opposite, stride := reach-h.k+1, pos, 1
			if both {
				// The opposite start moves left as pos moves right, and on a circle it wraps.
				offset := packed.Modulo(p.Starts-h.k-pos+p.Pos, p.Starts)
				n, opposite, stride = min(n, offset+1), pieces[h.text.OtherStrand(i)].Pos+offset, -1
			}
			h.fill(&b, n, pos, opposite, stride)
			visit(b.entries[:n])
			pos += n
		}
	}
}

// fill makes the entries from pos on, whose other strands start at opposite, then
// at opposite+stride, and so on. Each step has a loop of its own, small enough to stay
// in registers.
func (h *hasher) fill(into *batch, n, pos, opposite, stride int) {
	entries, forwardWords, oppositeWords := into.entries[:n], into.forward[:n], into.opposite[:n]
	if h.letters.Kmers(forwardWords, pos, 1, h.step); stride < 0 {
		h.letters.Kmers(oppositeWords, opposite, stride, h.step)
	} else {
		copy(oppositeWords, forwardWords)
	}
	seed := h.seed
	for i := range entries {
		a, b := forwardWords[i], oppositeWords[i]
		_, less := bits.Sub64(b, a, 0)
		entries[i] = uint64(pos+i) ^ uint64((pos+i)^(opposite-i))&-less
		forwardWords[i], oppositeWords[i] = kmer.Mix(min(a, b)^seed), a^b
	}
	hashes := forwardWords
	if stride < 0 && h.k > h.step {
		for i, differ := range oppositeWords {
			if differ == 0 && h.less(opposite-i, pos+i) {
				entries[i] = uint64(opposite - i)
			}
		}
	}
	for done := h.step; done < h.k; done += h.step {
		text, step, offset := h.letters, h.step, min(done, h.k-h.step)
		for i, at := range entries {
			hashes[i] = kmer.Mix(hashes[i] ^ text.Kmer(int(at)+offset, step))
		}
	}
	posMask := h.posMask
	for i, hash := range hashes {
		entries[i] |= hash * kmer.Golden &^ posMask
	}
}

// less compares the k-mers at two starts.
func (h *hasher) less(a, b int) bool {
	same := packed.Extend(h.letters, a, h.letters, b, h.k)
	return same < h.k && h.letters.At(a+same) < h.letters.At(b+same)
}

// equal reports whether two starts hold one k-mer.
func (h *hasher) equal(a, b start) bool {
	return a.word == b.word && (h.k <= h.step || packed.Extend(h.letters, a.pos, h.letters, b.pos, h.k) == h.k)
}
