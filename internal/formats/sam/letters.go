package sam

import (
	"encoding/binary"
	"slices"
	"strings"
)

// bases are the letters that BAM can hold, by their code. A code has one bit
// for each of A, C, G and T, so its complement has them in reverse.
const (
	bases       = "=ACMGRSVTWYHKDBN"
	complements = "=TGKCYSBAWRDMHVN"
)

// piece is how many letters are spelled between two spills. It is even, so
// that no byte of BAM is cut in two.
const piece = 1 << 14

// baseCodes reads U as T, and what BAM cannot hold as N.
var baseCodes = func() (codes [256]byte) {
	for b := range codes {
		codes[b] = byte(strings.IndexByte(bases, 'N'))
	}
	for code := 1; code < len(bases); code++ {
		codes[bases[code]], codes[bases[code]|0x20] = byte(code), byte(code)
	}
	codes['U'], codes['u'] = codes['T'], codes['T']
	return codes
}()

// pieceOf returns the piece of s that is printed at offset done.
func pieceOf(s []byte, done int, reverse bool) []byte {
	end := min(done+piece, len(s))
	if reverse {
		return s[len(s)-end : len(s)-done]
	}
	return s[done:end]
}

// extend lengthens dst by n bytes, and also returns those.
func extend(dst []byte, n int) (whole, added []byte) {
	whole = slices.Grow(dst, n)[:len(dst)+n]
	return whole, whole[len(dst):]
}

// appendLetters appends letters in upper case, or their reverse complement.
func appendLetters(dst, letters []byte, plain, reverse bool) []byte {
	if plain && !reverse {
		return append(dst, letters...)
	}
	dst, added := extend(dst, len(letters))
	if !reverse {
		for i, letter := range letters {
			added[i] = bases[baseCodes[letter]&15]
		}
		return dst
	}
	for ; plain && len(letters) >= 8; letters, added = letters[:len(letters)-8], added[8:] {
		// A and T differ by 0x15; C and G, which alone have bit 1, by 0x04.
		const ones = 0x0101010101010101
		w := binary.BigEndian.Uint64(letters[len(letters)-8:])
		binary.LittleEndian.PutUint64(added, w^0x15*ones^(w>>1&ones)*0x11)
	}
	for i, letter := range letters {
		added[len(letters)-1-i] = complements[baseCodes[letter]&15]
	}
	return dst
}

func appendQuality(dst, quality []byte, reverse bool) []byte {
	if !reverse {
		return append(dst, quality...)
	}
	dst, added := extend(dst, len(quality))
	for ; len(quality) >= 8; quality, added = quality[:len(quality)-8], added[8:] {
		binary.LittleEndian.PutUint64(added, binary.BigEndian.Uint64(quality[len(quality)-8:]))
	}
	for i, score := range quality {
		added[len(quality)-1-i] = score
	}
	return dst
}
