package packed

import "encoding/binary"

// AppendWords appends whole words of letters, the first of each in its top bits.
func (b *Builder) AppendWords(words []uint64) {
	t := &b.text
	n := len(words) << 6 >> t.shift
	b.Grow(n)
	at := t.n << t.shift
	dst, used := t.letters[at>>3:], at&7
	carry := uint64(dst[0]) << 56
	for _, word := range words {
		binary.BigEndian.PutUint64(dst, carry|word>>used)
		carry, dst = word<<1<<(63-used), dst[8:]
	}
	dst[0] = byte(carry >> 56)
	t.n += n
}
