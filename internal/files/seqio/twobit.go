package seqio

import (
	"encoding/binary"
	"io"

	"github.com/suffixer/suffixer/alphabet"
)

const (
	twoBitLittleEndian = "\x43\x27\x41\x1a"
	twoBitBigEndian    = "\x1a\x41\x27\x43"
)

// A twoBitFile reads UCSC's 2bit format: a list of names and offsets, and for
// each record its runs of N, its runs of lower case, and four bases a byte. It
// reads from start to end and never seeks, so a pipe will do.
type twoBitFile struct {
	*Scanner
	order   binary.ByteOrder
	names   []byte // of the records to come, each after its length
	offsets []uint64

	size         int // of the current record
	gaps, masked blocks
}

func openTwoBit(s *Scanner) error {
	t := &twoBitFile{Scanner: s, order: binary.LittleEndian}
	s.parser, s.Declared = t, alphabet.DNA
	header, err := t.take(16)
	if err != nil {
		return err
	}
	if string(header[:4]) == twoBitBigEndian {
		t.order = binary.BigEndian
	}
	version, count := t.order.Uint32(header[4:]), t.order.Uint32(header[8:])
	if version > 1 {
		return t.errorf("the 2bit file has version %d, and only 0 and 1 are known: it may be damaged", version)
	}
	for range count {
		if err := t.readIndexEntry(4 << version); err != nil {
			return err
		}
	}
	return nil
}

func (t *twoBitFile) readIndexEntry(offsetSize int) error {
	nameSize := 1
	if next := t.peek(1); len(next) > 0 {
		nameSize += int(next[0])
	}
	entry, err := t.take(nameSize + offsetSize)
	if err != nil {
		return err
	}
	offset := uint64(t.order.Uint32(entry[nameSize:]))
	if offsetSize == 8 {
		offset = t.order.Uint64(entry[nameSize:])
	}
	if t.names, err = appendChecked(&t.text, t.names, entry[:nameSize]...); err != nil {
		return err
	}
	t.offsets, err = appendChecked(&t.text, t.offsets, offset)
	return err
}

func (*twoBitFile) lettersIn(size float64) float64 { return 4 * size }

func (t *twoBitFile) nextRecord() error {
	if len(t.offsets) == 0 {
		return t.endOfRecords()
	}
	nameEnd := 1 + int(t.names[0])
	name, offset := t.names[1:nameEnd], t.offsets[0]
	t.names, t.offsets = t.names[nameEnd:], t.offsets[1:]
	if err := t.beginRecord(0, name); err != nil {
		return err
	}
	if offset < t.offset() {
		return t.damaged("starts before the one above it ends")
	}
	for t.offset() < offset {
		if _, err := t.take(int(min(offset-t.offset(), startSize))); err != nil {
			return err
		}
	}
	size, err := t.number()
	if err != nil {
		return err
	}
	t.size = size
	for _, b := range []*blocks{&t.gaps, &t.masked} {
		if err := t.readBlocks(b); err != nil {
			return err
		}
	}
	_, err = t.number() // reserved
	return err
}

// endOfRecords allows only padding and line ends, for more would be a joined file that is lost.
func (t *twoBitFile) endOfRecords() error {
	for t.skip("\x00") || t.skip("\n") || t.skip("\r") { //nolint:revive // the call does the work
	}
	if len(t.peek(1)) > 0 {
		return t.errorf("more data follows the last record of the 2bit file: such files cannot be joined, so give each by itself")
	}
	if err := t.end(); err != nil {
		return err
	}
	return io.EOF
}

func (t *twoBitFile) damaged(fault string) error {
	return t.errorf("the 2bit file is damaged, for record %s %s: copy or download it again", Quote(t.Name), fault)
}

func (t *twoBitFile) number() (int, error) {
	b, err := t.take(4)
	if err != nil {
		return 0, err
	}
	return int(t.order.Uint32(b)), nil
}

// blocks are a record's runs of N or of lower case, in order.
type blocks struct {
	runs []struct{ start, end uint32 }
	next int // the first that has letters still to come
}

// readBlocks reads a count, the starts and the lengths. The list grows as they
// come, so a damaged count allocates nothing.
func (t *twoBitFile) readBlocks(b *blocks) error {
	count, err := t.number()
	b.runs, b.next = b.runs[:0], 0
	for i := 0; i < count && err == nil; i++ {
		var start int
		if start, err = t.number(); err == nil {
			b.runs, err = appendChecked(&t.text, b.runs, struct{ start, end uint32 }{start: uint32(start)})
		}
	}
	for i, end := 0, 0; i < count && err == nil; i++ {
		var length int
		start := int(b.runs[i].start)
		if length, err = t.number(); err == nil && (start < end || start+length > t.size) {
			err = t.damaged("has runs of N or of lower case that overlap or pass its end")
		}
		end = start + length
		b.runs[i].end = uint32(end)
	}
	return err
}

// apply calls change on the parts of letters that lie in runs. The letters start
// at a position of the record, and follow those of the last call.
func (b *blocks) apply(letters []byte, at int, change func([]byte)) {
	for ; b.next < len(b.runs); b.next++ {
		start, end := int(b.runs[b.next].start)-at, int(b.runs[b.next].end)-at
		if start >= len(letters) {
			return
		}
		change(letters[max(start, 0):min(end, len(letters))])
		if end > len(letters) {
			return
		}
	}
}

// fourBases holds the letters of each byte, the first in the lowest bits.
var fourBases = func() (table [256]uint32) {
	for b := range table {
		for i := range 4 {
			table[b] |= uint32("TCAG"[b>>(6-2*i)&3]) << (8 * i)
		}
	}
	return table
}()

// copyLetters leaves a byte in the window until all its bases are handed out.
func (t *twoBitFile) copyLetters(p []byte) int {
	src, used := t.window[t.pos:], t.length%4
	if len(src) == 0 {
		return 0
	}
	p = p[:min(len(p), t.size-t.length, 4*len(src)-used)]
	if used > 0 || len(p) < 8 {
		var bases [4]byte
		binary.LittleEndian.PutUint32(bases[:], fourBases[src[0]])
		p = p[:copy(p, bases[used:])]
	} else {
		p = p[:len(p)&^7]
		for dst := p; len(dst) >= 8 && len(src) >= 2; dst, src = dst[8:], src[2:] {
			binary.LittleEndian.PutUint64(dst, uint64(fourBases[src[0]])|uint64(fourBases[src[1]])<<32)
		}
	}
	t.pos += (used + len(p)) / 4
	t.gaps.apply(p, t.length, fillWithN)
	t.masked.apply(p, t.length, toLower)
	return len(p)
}

func fillWithN(letters []byte) {
	for n := copy(letters, "NNNNNNNN"); n < len(letters); {
		n += copy(letters[n:], letters[:n])
	}
}

func toLower(letters []byte) {
	for ; len(letters) >= 8; letters = letters[8:] {
		binary.LittleEndian.PutUint64(letters, binary.LittleEndian.Uint64(letters)|lowerCase*ones)
	}
	for i := range letters {
		letters[i] |= lowerCase
	}
}

func (t *twoBitFile) passOther() error {
	if t.length < t.size {
		return t.need(1)
	}
	t.stage = atHeader
	_, err := t.take(min(t.size%4, 1))
	return err
}
