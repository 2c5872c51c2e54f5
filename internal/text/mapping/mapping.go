// Package mapping says where a read lies in an assembly, without gaps. It is
// what the aligner yields and what the writers of SAM, BAM and PAF take.
package mapping

import "github.com/suffixer/suffixer/internal/files/reads"

// Flags are numbered as in SAM.
type Flags uint16

// The flags.
const (
	Paired        Flags = 0x1
	Proper        Flags = 0x2
	Unaligned     Flags = 0x4
	MateUnaligned Flags = 0x8
	Reverse       Flags = 0x10
	MateReverse   Flags = 0x20
	First         Flags = 0x40
	Last          Flags = 0x80
	Secondary     Flags = 0x100
	Supplementary Flags = 0x800
)

// Has reports whether any of the other flags is set.
func (f Flags) Has(other Flags) bool { return f&other != 0 }

// A Position is a 0-based start in a record.
type Position struct{ Record, Start int }

// Nowhere is the Position of what has none.
var Nowhere = Position{-1, -1}

// A Mismatch is a letter of the read that the genome does not have.
type Mismatch struct {
	Offset int  // from the alignment's start
	Base   byte // the genome's letter
}

// An Alignment is one place of a read, or says that it has none. Offsets count
// along the forward strand. On a circle it may run on past the record's end.
type Alignment struct {
	*reads.Read
	Plain bool // every letter is one of ACGT, in upper case
	Flags Flags

	Position       // of an unaligned read: that of its mate
	Clipped    int // letters of the read before the aligned ones
	Length     int // aligned letters
	Mismatches []Mismatch

	MapQ     int
	Best     int // places with the fewest mismatches: X0
	Others   int // worse places: X1
	Reported int // NH

	Mate Position
	Span int // TLEN
}

// ReadStart returns how many letters of the read, as sequenced, come before
// length aligned ones that have clipped letters before them on the forward strand.
func (a *Alignment) ReadStart(clipped, length int) int {
	if a.Flags.Has(Reverse) {
		return len(a.Letters) - clipped - length
	}
	return clipped
}
