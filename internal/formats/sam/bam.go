package sam

import (
	"bytes"
	"encoding/binary"
	"math"

	"github.com/suffixer/suffixer/internal/text/mapping"
)

// setBinaryHeader wraps the header's text as BAM does.
func (e *Encoder) setBinaryHeader() {
	e.ids = make([]int32, len(e.records))
	var references []byte
	count := 0
	for i, name := range e.names {
		if length := e.records[i].Length; length > 0 {
			e.ids[i] = int32(count)
			count++
			references = append32(append(append(append32(references, len(name)+1), name...), 0), length)
		}
	}
	e.header = append(append32([]byte("BAM\x01"), len(e.header)), e.header...)
	e.header = append(append32(e.header, count), references...)
}

// appendBAM appends a record, not yet compressed. biogo/hts has an encoder too,
// but only behind its serial writer, and it holds a long read three times over.
func (e *Encoder) appendBAM(out *Output, l *line) {
	const fixedBytes = 32
	n := len(l.Letters)
	ops, end := make([]uint32, 0, mostOps), l.own.start+1
	if !l.flags.Has(mapping.Unaligned) {
		ops, end = l.own.cigar(ops, n), l.own.start+l.own.length
	}
	tags := e.appendBinaryTags(make([]byte, 0, 128), l)

	b := append32(out.Chunk, fixedBytes+len(l.Name)+1+4*len(ops)+(n+1)/2+n+len(tags))
	b = e.appendPosition(b, mapping.Position{Record: l.Record, Start: l.own.start})
	b = append(b, byte(len(l.Name)+1), byte(l.MapQ))
	b = append16(append16(append16(b, bin(l.own.start, end)), len(ops)), int(l.flags))
	b = append32(e.appendPosition(append32(b, n), l.Mate), l.Span)
	b = append(append(b, l.Name...), 0)
	for _, op := range ops {
		b = binary.LittleEndian.AppendUint32(b, op)
	}
	out.Chunk = b
	appendPacked(out, l)
	appendScores(out, l)
	out.Chunk = append(out.Chunk, tags...)
}

func (e *Encoder) appendPosition(b []byte, p mapping.Position) []byte {
	id := -1
	if p.Record >= 0 {
		id = int(e.ids[p.Record])
	}
	return append32(append32(b, id), p.Start)
}

// appendPacked appends the letters, two to a byte.
func appendPacked(out *Output, l *line) {
	reverse := l.flags.Has(mapping.Reverse)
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
func appendScores(out *Output, l *line) {
	reverse := l.flags.Has(mapping.Reverse)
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

func (e *Encoder) appendBinaryTags(b []byte, l *line) []byte {
	if !l.flags.Has(mapping.Unaligned) {
		b = appendNumberTag(b, "NM", len(l.own.mismatches))
		b = append(l.appendMD(append(b, "MDZ"...)), 0)
		b = appendNumberTag(b, "X0", l.Best)
		b = appendNumberTag(b, "X1", l.Others)
		b = appendNumberTag(b, "NH", l.Reported)
		if l.other.length > 0 {
			b = append(l.appendSA(append(b, "SAZ"...), e.names[l.Record]), 0)
		}
	}
	if e.group != "" {
		b = append(append(append(b, "RGZ"...), e.group...), 0)
	}
	if len(l.Tags) > 0 {
		for tag := range bytes.SplitSeq(l.Tags[1:], []byte{'\t'}) {
			b, _ = appendBinaryTag(b, tag) // AppendTags has checked it
		}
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
