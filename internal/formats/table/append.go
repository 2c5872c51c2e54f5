package table

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strconv"
	"unicode/utf8"
)

// AppendInt is strconv.AppendInt in base 10, eight digits at a time and with
// no branch on their number.
func AppendInt(dst []byte, n int) []byte {
	const zeros = 0x3030303030303030
	switch u := uint64(n); {
	case u < 1e8:
		digits := eightDigits(u)
		blank := bits.TrailingZeros64(digits|1<<56) &^ 7 // leading zeros, but not the last digit
		dst = slices.Grow(dst, 8)
		binary.LittleEndian.PutUint64(dst[len(dst):len(dst)+8], (digits|zeros)>>blank)
		return dst[:len(dst)+8-blank/8]
	case n > 0:
		return binary.LittleEndian.AppendUint64(AppendInt(dst, int(u/1e8)), eightDigits(u%1e8)|zeros)
	default:
		return strconv.AppendInt(dst, int64(n), 10)
	}
}

// eightDigits spreads n < 1e8 over the bytes of a word, first digit lowest, by
// halving all lanes at once: 8 digits to 4 and 4, to 2 and 2, to 1 and 1.
func eightDigits(n uint64) uint64 {
	fours := n/1e4 | n%1e4<<32
	high := fours * 10486 >> 20 & 0x0000007F0000007F // each lane / 100
	twos := high | (fours-100*high)<<16
	high = twos * 103 >> 10 & 0x000F000F000F000F // each lane / 10
	return high | (twos-10*high)<<8
}

// AppendIdentity appends the share of columns that match as a percentage with two
// decimals. It rounds down, so only an exact match is 100.00.
func AppendIdentity(dst []byte, matches, columns int) []byte {
	hundredths := 10000 * matches / max(columns, 1)
	return append(AppendInt(dst, hundredths/100), '.', byte('0'+hundredths/10%10), byte('0'+hundredths%10))
}

func appendTSV[S string | []byte](dst []byte, s S) []byte {
	for i := range len(s) {
		switch b := s[i]; b {
		case '\t':
			dst = append(dst, `\t`...)
		case '\n':
			dst = append(dst, `\n`...)
		case '\r':
			dst = append(dst, `\r`...)
		default:
			dst = append(dst, b)
		}
	}
	return dst
}

// appendJSON quotes s. A byte that is not valid UTF-8 is read as Latin-1, the
// likeliest cause, which also keeps names that differ in such bytes apart.
func appendJSON[S string | []byte](dst []byte, s S) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	plain := 0
	for i := 0; i < len(s); i++ {
		b := s[i]
		if ' ' <= b && b < 0x7F && b != '"' && b != '\\' {
			continue
		}
		if b >= utf8.RuneSelf {
			if _, size := utf8.DecodeRuneInString(string(s[i:min(i+utf8.UTFMax, len(s))])); size > 1 {
				i += size - 1
				continue
			}
		}
		dst, plain = append(dst, s[plain:i]...), i+1
		if b == '"' || b == '\\' {
			dst = append(dst, '\\', b)
		} else {
			dst = append(dst, '\\', 'u', '0', '0', hex[b>>4], hex[b&15])
		}
	}
	return append(append(dst, s[plain:]...), '"')
}
