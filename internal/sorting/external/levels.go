package external

import (
	"encoding/binary"

	"github.com/suffixer/suffixer/internal/text/packed"
)

// A level is a string to sort: the text, or the names of the level above. Its
// letters count from 1. A barrier is 0, as is all that lies past the end.
type level interface {
	length() int
	letterBytes() int
	keyBytes() int
	// keys calls add for each sample position in turn, and puts in the tuple
	// a key that orders suffixes by their first three letters or more.
	keys(pos field, add func() tuple)
	// cut reports whether a key meets a barrier.
	cut(key tuple) bool
	// letters returns a function that yields one letter after another, and one
	// to call when done. It is the level's last use.
	letters() (next func() int, done func())
}

// sampleSize counts the positions 1 and 2 mod 3 of a string of n letters. They
// run just past the end, so that the last key of each kind meets a barrier.
func sampleSize(n int) int { return 2 * (n/3 + 1) }

// A textLevel is the top level. Its keys are a whole word of letters, 28 of
// DNA, and then their number: most are unique, which spares most of the recursion.
type textLevel struct{ text *packed.Text }

const (
	widestShift    = packed.MaxShift
	longestTextKey = 3<<widestShift/8 + 1
)

func newTextLevel(text *packed.Text) level { return textLevel{text} }

func textKeyLetters(shift uint) int  { return max(packed.WordBits>>shift, 3) }
func textKeyBytes(shift uint) int    { return textKeyLetters(shift)<<shift/8 + 1 }
func textLetterBytes(shift uint) int { return 1<<shift/8 + 1 }

func (l textLevel) length() int      { return l.text.Len() }
func (l textLevel) letterBytes() int { return textLetterBytes(l.text.Shift()) }
func (l textLevel) keyBytes() int    { return textKeyBytes(l.text.Shift()) }

func (l textLevel) keys(pos field, add func() tuple) {
	text, shift := l.text, l.text.Shift()
	full, step, last := textKeyLetters(shift), packed.WordBits>>shift, l.keyBytes()-1
	for i := range sampleSize(text.Len()) {
		p := i + i/2 + 1
		reach := 0
		if p < text.Len() {
			if reach = full; !text.Clear(p, full) {
				reach = text.Reach(p, full)
			}
		}
		t := add()
		for done := 0; done < full; done += step {
			var word uint64
			if done < reach {
				word = text.Word(p+done) &^ (^uint64(0) >> (min(reach-done, step) << shift))
			}
			binary.BigEndian.PutUint64(t[done<<shift/8:], word)
		}
		t[last] = byte(reach)
		pos.put(t, p)
	}
}

func (l textLevel) cut(key tuple) bool {
	return int(key[l.keyBytes()-1]) < textKeyLetters(l.text.Shift())
}

func (l textLevel) letters() (next func() int, done func()) {
	p := -1
	return func() int {
		if p++; p >= l.text.Len() || l.text.Barrier(p) {
			return 0
		}
		return int(l.text.At(p)) + 1
	}, func() {}
}

// A nameLevel is a level of the recursion. Its keys are triples.
type nameLevel struct {
	disk  *scratch
	names stream
}

func (l nameLevel) length() int      { return l.names.count }
func (l nameLevel) letterBytes() int { return l.names.size }
func (l nameLevel) keyBytes() int    { return 3 * l.names.size }

func (l nameLevel) keys(pos field, add func() tuple) {
	var key layout
	first, second, third := key.add(l.names.size), key.add(l.names.size), key.add(l.names.size)
	put := func(a, b, c, p int) {
		t := add()
		first.put(t, a)
		second.put(t, b)
		third.put(t, c)
		pos.put(t, p)
	}
	next, done := l.scan(keep)
	defer done()
	next()
	a := next()
	for p := 1; p <= l.length()+1; p += 3 {
		b, c, d := next(), next(), next()
		put(a, b, c, p)
		put(b, c, d, p+1)
		a = d
	}
}

func (l nameLevel) cut(key tuple) bool { return single(l.names.size).get(key[2*l.names.size:]) == 0 }

func (l nameLevel) letters() (next func() int, done func()) { return l.scan(consume) }

func (l nameLevel) scan(keep bool) (next func() int, done func()) {
	in, name := l.disk.open(l.names, keep), single(l.names.size)
	return func() int {
		if !in.more() {
			return 0
		}
		return name.get(in.next())
	}, in.close
}
