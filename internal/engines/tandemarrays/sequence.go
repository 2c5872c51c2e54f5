package tandemarrays

import (
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// barrier is the code of an unpacked barrier. No unit holds it.
const barrier = 4

// A span is positions start to end of one record. On a circle they may lie
// before 0 or past its length.
type span struct{ start, end int }

func (s span) length() int { return s.end - s.start }

// within returns the part of s that lies in bounds. Its length is 0 or less if
// there is none.
func (s span) within(bounds span) span {
	return span{max(s.start, bounds.start), min(s.end, bounds.end)}
}

func (s span) grown(by int) span { return span{s.start - by, s.end + by} }

// A sequence reads one record, a code a byte. It keeps one stretch unpacked, and
// unpacks others as they are asked for.
type sequence struct {
	text   *packed.Text
	record *assembly.Record
	held   span
	codes  []byte // of held
	spare  []byte
}

// extent returns the positions that an array may cover: the record, and on a
// circle a lap to either side.
func extent(record *assembly.Record) span {
	if record.Circular {
		return span{0, record.Length}.grown(record.Length)
	}
	return span{0, record.Length}
}

// open turns to a record, and unpacks the stretch that will be read most.
func (s *sequence) open(record *assembly.Record, held span) {
	s.record, s.held = record, held
	s.codes = s.unpack(s.codes[:0], held)
}

// read returns the codes of a stretch. They last until the next call.
func (s *sequence) read(stretch span) []byte {
	if stretch.within(s.held) == stretch {
		return s.codes[stretch.start-s.held.start : stretch.end-s.held.start]
	}
	s.spare = s.unpack(s.spare[:0], stretch)
	return s.spare
}

func (s *sequence) unpack(dst []byte, stretch span) []byte {
	for pos := stretch.start; pos < stretch.end; {
		from := packed.Modulo(pos, s.record.Length)
		n := min(stretch.end-pos, s.record.Length-from)
		dst = s.text.AppendCodes(dst, s.record.Offset+from, s.record.Offset+from+n, packed.Forward, barrier)
		pos += n
	}
	return dst
}
