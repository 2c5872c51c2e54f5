package packed

import (
	"encoding/binary"

	"github.com/suffixer/suffixer/internal/run"
)

// An Orientation says in which direction, and on which strand, a stretch is read.
type Orientation uint8

// The orientations. Complement is for DNA only.
const (
	Forward           Orientation = 0
	Reverse           Orientation = 1
	Complement        Orientation = 2
	ReverseComplement             = Reverse | Complement
)

// A Builder makes a Text from left to right.
type Builder struct {
	text Text
	room int // positions that the slices can hold
}

// NewBuilder starts a text of 1<<shift bits a letter, with room for size
// positions. It grows past that by copying.
func NewBuilder(shift uint, size int) *Builder {
	b := &Builder{text: Text{shift: shift}}
	b.resize(size)
	return b
}

// Len returns the number of positions so far.
func (b *Builder) Len() int { return b.text.n }

// Grow makes room for n more positions.
func (b *Builder) Grow(n int) {
	if need := b.text.n + n; need > b.room {
		b.resize(max(need, b.room+b.room/2))
	}
}

func (b *Builder) resize(room int) {
	t := &b.text
	l, s, c := Sizes(room, t.shift)
	letters, stops, near := run.Alloc[byte](l), make([]byte, s), make([]byte, c)
	copy(letters, t.letters[:(t.n<<t.shift+7)>>3])
	copy(near, t.near)
	// Pages of the bitmap that hold no barrier are left untouched, and so cost
	// no resident memory.
	const blockBytes = 1 << NearShift >> 3
	for block := 0; block<<NearShift < t.n; block++ {
		if bit(near, block) {
			copy(stops[block*blockBytes:], t.stops[block*blockBytes:min((block+1)*blockBytes, len(t.stops))])
		}
	}
	t.letters, t.stops, t.near, b.room = letters, stops, near, room
}

// AppendWord appends the n letters in the top bits of word, at most WordBits.
func (b *Builder) AppendWord(word uint64, n int) {
	b.Grow(n)
	t := &b.text
	at := t.n << t.shift
	word &^= ^uint64(0) >> (n << t.shift)
	binary.BigEndian.PutUint64(t.letters[at>>3:], uint64(t.letters[at>>3])<<56|word>>(at&7))
	t.n += n
}

// Append appends one letter.
func (b *Builder) Append(code uint32) { b.AppendWord(uint64(code)<<(64-1<<b.text.shift), 1) }

// AppendBarriers appends n barriers.
func (b *Builder) AppendBarriers(n int) {
	b.Grow(n)
	t := &b.text
	for p, end := t.n, t.n+n; p < end; {
		run := min(8-p&7, end-p)
		t.stops[p>>3] |= byte(1<<run-1) << (p & 7)
		t.near[p>>NearShift>>3] |= 1 << (p >> NearShift & 7)
		p += run
	}
	t.n += n
}

// AppendText appends positions start to end of src, barriers included, read as
// how says.
func (b *Builder) AppendText(src *Text, start, end int, how Orientation) {
	b.Grow(end - start)
	if src.Reach(start, end-start) == end-start {
		b.appendLetters(src, start, end, how)
		return
	}
	// Pieces of letters and of barriers are listed a window at a time, so that
	// a reversed copy needs no search backwards and no long list.
	const window = 1 << 16
	var edges []int
	for done := 0; done < end-start; done += window {
		from, to := start+done, min(start+done+window, end)
		if how&Reverse != 0 {
			from, to = max(end-done-window, start), end-done
		}
		edges = append(edges[:0], from)
		for p := from; p < to; {
			p += src.Reach(p, to-p)
			edges = append(edges, p)
			for p < to && src.Barrier(p) {
				p++
			}
			edges = append(edges, p)
		}
		for i := range len(edges) - 1 {
			if how&Reverse != 0 {
				i = len(edges) - 2 - i
			}
			if i%2 == 0 {
				b.appendLetters(src, edges[i], edges[i+1], how)
			} else {
				b.AppendBarriers(edges[i+1] - edges[i])
			}
		}
	}
}

// AppendCircle unrolls the circle that lies at positions start to end of src. It
// appends n positions of the strand that how names, from an offset in that
// strand, which may be negative, and goes round as often as it must.
func (b *Builder) AppendCircle(src *Text, start, end, from, n int, how Orientation) {
	length := end - start
	for from = Modulo(from, length); n > 0; from = 0 {
		part, at := min(n, length-from), start+from
		if how&Reverse != 0 {
			at = end - from - part
		}
		b.AppendText(src, at, at+part, how)
		n -= part
	}
}

func (b *Builder) appendLetters(src *Text, start, end int, how Orientation) {
	shift := src.shift
	for start < end {
		n := min(WordBits>>shift, end-start)
		var word uint64
		if how&Reverse != 0 {
			end -= n
			word = ReverseWord(src.Word(end), shift) << (64 - n<<shift)
		} else {
			word = src.Word(start)
			start += n
		}
		if how&Complement != 0 {
			// biogo numbers the bases so that a complement is a bitwise not.
			word = ^word
		}
		b.AppendWord(word, n)
	}
}

// Text finishes the text. The Builder must not be used again.
func (b *Builder) Text() *Text {
	t := b.text
	t.stops[t.n>>3] |= 1 << (t.n & 7)
	t.near[t.n>>NearShift>>3] |= 1 << (t.n >> NearShift & 7)
	l, s, c := Sizes(t.n, t.shift)
	t.letters, t.stops, t.near = t.letters[:l], t.stops[:s], t.near[:c]
	return &t
}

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
