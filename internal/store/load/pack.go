package load

import (
	"encoding/binary"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// pack appends letters up to the first byte that has no code, and counts them.
func pack(builder *packed.Builder, letters alphabet.Alphabet, src []byte) (done int) {
	width := 1 << genome.Shift(letters)
	for {
		// One word goes letter by letter first, so that a text that is dense
		// with barriers never pays for the attempts of packBases.
		word, used, start := uint64(0), 0, done
		for ; used < packed.WordBits && done < len(src); used, done = used+width, done+1 {
			code := letters.Code(src[done])
			if code >= alphabet.Barrier {
				break
			}
			word = word<<(width&63) | uint64(code)
		}
		if used > 0 {
			builder.AppendWord(word<<(64-used), done-start)
		}
		if used < packed.WordBits {
			return done
		}
		if letters == alphabet.DNA {
			done += packBases(builder, src[done:])
		}
	}
}

const basesInWord = 32

// packBases appends DNA a word at a step, and stops before a step that holds
// anything else.
func packBases(builder *packed.Builder, src []byte) (done int) {
	var words [32]uint64
	for {
		n := encodeBases(words[:], src[done:])
		builder.AppendWords(words[:n])
		if done += n * basesInWord; n < len(words) {
			return done
		}
	}
}

// packPiece is packBases for the start of a piece, which in most files is all
// bases. It takes the last few too, which are most of a short record.
func packPiece(builder *packed.Builder, src []byte) (done int) {
	done = packBases(builder, src)
	rest := len(src) - done
	if rest == 0 || rest >= basesInWord {
		return done
	}
	var word [1]uint64
	filled := [basesInWord]byte([]byte("AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"))
	if copy(filled[:], src[done:]); encodeBases(word[:], filled[:]) == 0 {
		return done
	}
	const half = basesInWord / 2
	builder.AppendWord(word[0], min(rest, half))
	builder.AppendWord(word[0]<<(2*half), max(rest-half, 0))
	return len(src)
}

const ones = 0x0101010101010101

// encodeBasesGo fills words for as long as src has 32 more bases, and counts them.
//
// Bits 1 and 2 of ASCII tell the bases apart, in either case: A, C, T (or U)
// and G are 0, 1, 2 and 3. Swapping the last two gives the alphabet's codes.
func encodeBasesGo(words []uint64, src []byte) int {
	for i := range words {
		if len(src) < basesInWord {
			return i
		}
		a, wrongA := eightBases(binary.LittleEndian.Uint64(src))
		b, wrongB := eightBases(binary.LittleEndian.Uint64(src[8:]))
		c, wrongC := eightBases(binary.LittleEndian.Uint64(src[16:]))
		d, wrongD := eightBases(binary.LittleEndian.Uint64(src[24:]))
		if (wrongA|wrongB|wrongC|wrongD)&^((lowerCase|6)*ones) != 0 {
			return i
		}
		word := a<<48 | b<<32 | c<<16 | d
		words[i], src = word^word>>1&(0x55*ones), src[basesInWord:]
	}
	return len(words)
}

// eightBases gathers bits 1 and 2 of eight bytes, the lowest byte's on top.
// But for those and the case, wrong is 0 only if all are bases: the other bits
// are those of A, or of P or Q where the two say T or U.
func eightBases(word uint64) (codes, wrong uint64) {
	codes = word >> 1 & (3 * ones)
	isT := (codes >> 1) &^ codes & ones
	codes *= 1<<30 | 1<<20 | 1<<10 | 1 // lines up each half's codes in its highest byte
	return codes>>16&0xFF00 | codes>>56, (word | isT) ^ isT<<4 ^ 'A'*ones
}
