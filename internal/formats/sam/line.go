// Package sam spells alignments without gaps as SAM, BAM or PAF. It appends
// bytes to a worker's own output and allocates nothing for a line.
package sam

import "github.com/suffixer/suffixer/internal/run/relay"

// The bits of a line's FLAG.
const (
	Paired        = 0x1
	Proper        = 0x2
	Unaligned     = 0x4
	MateUnaligned = 0x8
	Reverse       = 0x10
	MateReverse   = 0x20
	First         = 0x40
	Last          = 0x80
	Secondary     = 0x100
	Supplementary = 0x800
)

// MaxRead is the most letters that a read may have: its BAM record must stay
// under 2 GiB.
const MaxRead = 1 << 30

// largestTag is the largest number that a tag can hold. Counts stop there.
const largestTag = 1<<32 - 1

// A Position is a 0-based start in a record of the genome.
type Position struct{ Record, Start int }

// Nowhere is the Position of what has none.
var Nowhere = Position{-1, -1}

// A Read is what all the lines of one read share.
type Read struct {
	Name    []byte
	Letters []byte // as sequenced
	Quality []byte // Phred+33, or empty
	Plain   bool   // every letter is one of ACGT, in upper case
}

// A Part is an aligned stretch of a read, which is soft-clipped around it.
type Part struct {
	Position
	Clipped    int // letters before it, along the forward strand
	Length     int
	Mismatches int
}

// A Line is one line of output.
type Line struct {
	Read
	Part
	Flag, MapQ int
	Mate       Position
	Span       int // TLEN
	MD         []byte
	Best       int  // X0
	Others     int  // X1
	Reported   int  // NH
	Rest       Part // beyond a circle's origin, if its Length is not 0
}

// An Output takes bytes.
type Output = relay.Output[byte]

// An Encoder is safe to use from many goroutines.
type Encoder interface {
	// Header returns what comes before the first line.
	Header() []byte
	// Append adds a line to out. A long read is spilled piece by piece.
	Append(out *Output, line *Line)
}

// The CIGAR operations in use, as BAM numbers them.
const (
	opMatch = 0
	opClip  = 4

	longestOp = 1<<28 - 1
	// mostOps is enough for the three stretches of a read of MaxRead letters.
	mostOps = 8
)

// cigar appends the operations of a part of a read of n letters, as in BAM.
func (p *Part) cigar(ops []uint32, n int) []uint32 {
	ops = appendOp(ops, opClip, p.Clipped)
	ops = appendOp(ops, opMatch, p.Length)
	return appendOp(ops, opClip, n-p.Clipped-p.Length)
}

func appendOp(ops []uint32, op uint32, n int) []uint32 {
	for ; n > 0; n -= longestOp {
		ops = append(ops, uint32(min(n, longestOp))<<4|op)
	}
	return ops
}

func strand(flag int) byte {
	if flag&Reverse != 0 {
		return '-'
	}
	return '+'
}
