package sam

import (
	"encoding/binary"
	"math"

	"github.com/suffixer/suffixer/internal/store/genome"
)

type bamEncoder struct {
	records []genome.Record
	header  []byte
	group   string
	ids     []int32 // each record's number in the header, which has no empty ones
}

// NewBAM returns an encoder of the bytes inside a BAM file, which the caller
// compresses as BGZF. biogo/hts has an encoder too, but only behind its serial
// writer, and it holds a long read three times over.
func NewBAM(records []genome.Record, run Run) (Encoder, error) {
	text, err := headerText(records, run)
	if err != nil {
		return nil, err
	}
	e := &bamEncoder{records: records, group: run.ReadGroup.id, ids: make([]int32, len(records))}
	var references []byte
	count := 0
	for i := range records {
		if r := &records[i]; r.Length > 0 {
			e.ids[i] = int32(count)
			count++
			references = append(append(append32(references, len(r.Name)+1), r.Name...), 0)
			references = append32(references, r.Length)
		}
	}
	e.header = append(append32([]byte("BAM\x01"), len(text)), text...)
	e.header = append(append32(e.header, count), references...)
	return e, nil
}

func (e *bamEncoder) Header() []byte { return e.header }

func (e *bamEncoder) Append(out *Output, l *Line) {
	const fixedBytes = 32
	n := len(l.Letters)
	ops, end := make([]uint32, 0, mostOps), l.Start+1
	if l.Flag&Unaligned == 0 {
		ops, end = l.cigar(ops, n), l.Start+l.Length
	}
	tags := e.appendTags(make([]byte, 0, 128), l)

	b := append32(out.Chunk, fixedBytes+len(l.Name)+1+4*len(ops)+(n+1)/2+n+len(tags))
	b = e.appendPosition(b, l.Position)
	b = append(b, byte(len(l.Name)+1), byte(l.MapQ))
	b = append16(append16(append16(b, bin(l.Start, end)), len(ops)), l.Flag)
	b = append32(e.appendPosition(append32(b, n), l.Mate), l.Span)
	b = append(append(b, l.Name...), 0)
	for _, op := range ops {
		b = binary.LittleEndian.AppendUint32(b, op)
	}
	out.Chunk = b
	appendPacked(out, l)
	appendScores(out, l)
	out.Chunk = append(out.Chunk, tags...)
	out.Spill()
}

func (e *bamEncoder) appendPosition(b []byte, p Position) []byte {
	id := -1
	if p.Record >= 0 {
		id = int(e.ids[p.Record])
	}
	return append32(append32(b, id), p.Start)
}

// appendPacked appends the letters, two to a byte.
func appendPacked(out *Output, l *Line) {
	reverse := l.Flag&Reverse != 0
	for done := 0; done < len(l.Letters); done += piece {
		at := len(out.Chunk)
		b := appendLetters(out.Chunk, pieceOf(l.Letters, done, reverse), l.Plain, reverse)
		letters := b[at:]
		for i := 0; i < len(letters); i += 2 {
			pair := baseCodes[letters[i]] << 4
			if i+1 < len(letters) {
				pair |= baseCodes[letters[i+1]]
			}
			letters[i/2] = pair
		}
		out.Chunk = b[:at+(len(letters)+1)/2]
		out.Spill()
	}
}

// appendScores appends raw Phred values, or 0xFF for each that is unknown.
func appendScores(out *Output, l *Line) {
	reverse := l.Flag&Reverse != 0
	for done := 0; done < len(l.Letters); done += piece {
		var scores []byte
		if len(l.Quality) == 0 {
			out.Chunk, scores = extend(out.Chunk, min(piece, len(l.Letters)-done))
			for i := range scores {
				scores[i] = 0xFF
			}
		} else {
			at := len(out.Chunk)
			out.Chunk = appendQuality(out.Chunk, pieceOf(l.Quality, done, reverse), reverse)
			scores = out.Chunk[at:]
			for i := range scores {
				scores[i] -= '!'
			}
		}
		out.Spill()
	}
}

func (e *bamEncoder) appendTags(b []byte, l *Line) []byte {
	if l.Flag&Unaligned == 0 {
		b = appendNumberTag(b, "NM", l.Mismatches)
		b = append(append(append(b, "MDZ"...), l.MD...), 0)
		b = appendNumberTag(b, "X0", l.Best)
		b = appendNumberTag(b, "X1", l.Others)
		b = appendNumberTag(b, "NH", l.Reported)
		if l.Rest.Length > 0 {
			b = append(appendRest(append(b, "SAZ"...), e.records[l.Record].Name, l), 0)
		}
	}
	if e.group != "" {
		b = append(append(append(b, "RGZ"...), e.group...), 0)
	}
	return b
}

func appendNumberTag(b []byte, tag string, n int) []byte {
	if n <= math.MaxUint8 {
		return append(append(b, tag...), 'C', byte(n))
	}
	return append32(append(append(b, tag...), 'I'), min(n, largestTag))
}

// bin returns the smallest bin of a BAI index that holds start to end. Level k
// has 8^k bins of 2^(29-3k) bases, numbered after those of the levels above.
func bin(start, end int) int {
	for level := 5; level > 0; level-- {
		if shift := 29 - 3*level; start>>shift == (end-1)>>shift {
			return (1<<(3*level)-1)/7 + start>>shift
		}
	}
	return 0
}

func append16(b []byte, n int) []byte { return binary.LittleEndian.AppendUint16(b, uint16(n)) }
func append32(b []byte, n int) []byte { return binary.LittleEndian.AppendUint32(b, uint32(n)) }
