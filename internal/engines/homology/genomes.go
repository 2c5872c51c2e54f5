package homology

import (
	"cmp"
	"iter"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/engines/pairwise"
	"github.com/suffixer/suffixer/internal/text/assembly"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Genomes are the two sides of a search, which must be DNA.
type Genomes struct{ Ref, Query *assembly.Assembly }

// Records returns the records of a frame.
func (g Genomes) Records(f Frame) (ref, query *assembly.Record) {
	return &g.Ref.Records[f.RefRecord], &g.Query.Records[f.QueryRecord]
}

// Places returns where an alignment lies. Each place starts inside its record.
func (g Genomes) Places(a *Alignment) (ref, query assembly.Place) {
	r, q := g.Records(a.Frame)
	start, end := a.QueryRange()
	back, queryBack := turnStart(r, a.RefStart), turnStart(q, start)
	return assembly.Place{Record: a.RefRecord, Start: a.RefStart - back, End: a.RefEnd - back},
		assembly.Place{Record: a.QueryRecord, Start: start - queryBack, End: end - queryBack}
}

// ComparePlaces orders places as the genome does.
func ComparePlaces(a, b assembly.Place) int {
	return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End)
}

// AppendRef appends the codes of the reference from start to end.
func (g Genomes) AppendRef(dst []byte, f Frame, start, end int) []byte {
	return appendCodes(dst, g.Ref.Text, &g.Ref.Records[f.RefRecord], start, end, packed.Forward)
}

// AppendQuery appends the codes of the query's strand from start to end.
func (g Genomes) AppendQuery(dst []byte, f Frame, start, end int) []byte {
	record := &g.Query.Records[f.QueryRecord]
	if !f.Inverted {
		return appendCodes(dst, g.Query.Text, record, start, end, packed.Forward)
	}
	first := len(dst)
	dst = appendCodes(dst, g.Query.Text, record, -end, -start, packed.Complement)
	packed.ReverseCodes(dst[first:])
	return dst
}

func appendCodes(dst []byte, text *packed.Text, r *assembly.Record, start, end int, how packed.Orientation) []byte {
	for from, to := range Unwrap(r, start, end) {
		dst = text.AppendCodes(dst, r.Offset+from, r.Offset+to, how, alphabet.Barrier)
	}
	return dst
}

// Unwrap yields the ranges of a record that make up one that may cross its origin.
func Unwrap(r *assembly.Record, start, end int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for back := turnStart(r, start); start < end; back += r.Length {
			if !yield(start-back, min(end-back, r.Length)) {
				return
			}
			start = back + r.Length
		}
	}
}

// turnStart returns the coordinate of the last origin at or before p.
func turnStart(r *assembly.Record, p int) int {
	if !r.Circular || r.Length == 0 || uint(p) < uint(r.Length) {
		return 0
	}
	return p - (p%r.Length+r.Length)%r.Length
}

// turns yields the shifts that bring each part of a path into the first turn of
// its circles: for linear records, only 0 and 0.
func (g Genomes) turns(f Frame, p pairwise.Path) iter.Seq2[int, int] {
	return func(yield func(ref, query int) bool) {
		r, q := g.Records(f)
		start, end := f.forward(p.QueryStart, p.QueryEnd)
		for i := turnStart(r, p.RefStart); i < p.RefEnd; i += r.Length {
			for j := turnStart(q, start); j < end; j += q.Length {
				if shift, _ := f.forward(-j, -j); !yield(-i, shift) {
					return
				}
			}
		}
	}
}
