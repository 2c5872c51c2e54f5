// Package paf spells lines of minimap2's Pairwise mApping Format.
package paf

import "github.com/suffixer/suffixer/internal/formats/table"

// NoQuality is the mapping quality of a line that has none.
const NoQuality = 255

// A Side is the aligned part of the query or of the target.
type Side struct {
	Name       string
	Length     int // of the whole sequence
	Start, End int
}

// A Line holds the twelve columns that every line has.
type Line struct {
	Query, Target    Side
	Strand           byte // '+', '-', or '*' for an unaligned query
	Matches, Columns int
	MapQ             int
}

// Append appends the columns. The caller adds tags and the line's end.
func (l *Line) Append(dst []byte) []byte {
	dst = append(l.Query.append(dst), '\t', l.Strand, '\t')
	return appendInts(l.Target.append(dst), l.Matches, l.Columns, l.MapQ)
}

func (s *Side) append(dst []byte) []byte {
	return appendInts(append(dst, s.Name...), s.Length, s.Start, s.End)
}

func appendInts(dst []byte, a, b, c int) []byte {
	for _, n := range [...]int{a, b, c} {
		dst = table.AppendInt(append(dst, '\t'), n)
	}
	return dst
}
