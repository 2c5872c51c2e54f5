// Package sam spells alignments without gaps as SAM, BAM or PAF. It appends
// bytes to a thread's own output and allocates nothing for a line.
package sam

import (
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/mapping"
)

// A Format is a way to spell alignments.
type Format uint8

// The formats.
const (
	SAM Format = iota
	BAM
	PAF
)

// largestTag is the largest number that a tag can hold. Counts stop there.
const largestTag = 1<<32 - 1

// An Output takes bytes.
type Output = run.Output[byte]

// An Encoder is safe to use from many goroutines.
type Encoder struct {
	format  Format
	records []assembly.Record
	names   []string // of the records, as SAM allows them
	ids     []int32  // each record's number in the header, which has no empty ones
	header  []byte
	group   string
}

// NewEncoder fails if SAM and BAM cannot address a record.
func NewEncoder(format Format, records []assembly.Record, header Header) (*Encoder, error) {
	e := &Encoder{format: format, records: records, group: header.ReadGroup.id}
	if format == PAF {
		return e, nil
	}
	e.names = referenceNames(records, header.Warn)
	var err error
	if e.header, err = e.headerText(header); err == nil && format == BAM {
		e.setBinaryHeader()
	}
	return e, err
}

// A line is an alignment, or one of its two parts if it crosses a circle's origin.
type line struct {
	*mapping.Alignment
	flags mapping.Flags
	own   part
	other part // its length is 0 if there is none
}

// A part is an aligned stretch of a read, which is soft-clipped around it.
type part struct {
	start      int // in the record
	clipped    int // letters before it, along the forward strand
	length     int
	mismatches []mapping.Mismatch
}

// Append adds an alignment to out: one line, or two across a circle's origin. A
// long read is spilled piece by piece.
func (e *Encoder) Append(out *Output, a *mapping.Alignment) {
	l := line{Alignment: a, flags: a.Flags, own: part{a.Start, a.Clipped, a.Length, a.Mismatches}}
	if !a.Flags.Has(mapping.Unaligned) {
		record := &e.records[a.Record]
		if ahead := record.Length - a.Start; record.Circular && 0 < ahead && ahead < a.Length {
			l.own, l.other = partOf(a, a.Start, 0, ahead), partOf(a, 0, ahead, min(a.Length, record.Length))
		}
	}
	if e.appendLine(out, &l); l.other.length > 0 {
		l.own, l.other, l.flags = l.other, l.own, l.flags|mapping.Supplementary
		e.appendLine(out, &l)
	}
}

// partOf returns the aligned letters from from to to-1, which lie at start.
func partOf(a *mapping.Alignment, start, from, to int) part {
	inside := a.Mismatches
	for len(inside) > 0 && inside[0].Offset < from {
		inside = inside[1:]
	}
	for len(inside) > 0 && inside[len(inside)-1].Offset >= to {
		inside = inside[:len(inside)-1]
	}
	return part{start, a.Clipped + from, to - from, inside}
}

func (e *Encoder) appendLine(out *Output, l *line) {
	switch e.format {
	case SAM:
		e.appendSAM(out, l)
	case BAM:
		e.appendBAM(out, l)
	case PAF:
		e.appendPAF(out, l)
	}
	out.Spill()
}

// appendMD appends the value of MD: the genome's letter at each mismatch, and
// the number of equal letters around them.
func (l *line) appendMD(b []byte) []byte {
	at := l.own.clipped - l.Clipped
	end := at + l.own.length
	for _, m := range l.own.mismatches {
		b, at = append(appendInt(b, m.Offset-at), m.Base), m.Offset+1
	}
	return appendInt(b, end-at)
}

// The CIGAR operations in use, as BAM numbers them.
const (
	opMatch = 0
	opClip  = 4

	longestOp = 1<<28 - 1
	// mostOps is enough for the three stretches of the longest read.
	mostOps = 8
)

// cigar appends the operations of a part of a read of n letters, as in BAM.
func (p *part) cigar(ops []uint32, n int) []uint32 {
	ops = appendOp(ops, opClip, p.clipped)
	ops = appendOp(ops, opMatch, p.length)
	return appendOp(ops, opClip, n-p.clipped-p.length)
}

func appendOp(ops []uint32, op uint32, n int) []uint32 {
	for ; n > 0; n -= longestOp {
		ops = append(ops, uint32(min(n, longestOp))<<4|op)
	}
	return ops
}

func (l *line) strand() byte {
	if l.flags.Has(mapping.Reverse) {
		return '-'
	}
	return '+'
}
