package homology

import (
	"iter"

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
	back, queryBack := r.LapStart(a.RefStart), q.LapStart(start)
	return assembly.Place{Record: a.RefRecord, Start: a.RefStart - back, End: a.RefEnd - back},
		assembly.Place{Record: a.QueryRecord, Start: start - queryBack, End: end - queryBack}
}

// AppendRef appends the codes of the reference from start to end.
func (g Genomes) AppendRef(dst []byte, f Frame, start, end int) []byte {
	return g.Ref.AppendCodes(dst, f.RefRecord, start, end, packed.Forward)
}

// AppendQuery appends the codes of the query's strand from start to end.
func (g Genomes) AppendQuery(dst []byte, f Frame, start, end int) []byte {
	if !f.Inverted {
		return g.Query.AppendCodes(dst, f.QueryRecord, start, end, packed.Forward)
	}
	first := len(dst)
	dst = g.Query.AppendCodes(dst, f.QueryRecord, -end, -start, packed.Complement)
	packed.ReverseCodes(dst[first:])
	return dst
}

// laps yields the shifts that bring each part of a path into the first lap of
// its circles: for linear records, only 0 and 0.
func (g Genomes) laps(f Frame, p pairwise.Path) iter.Seq2[int, int] {
	return func(yield func(ref, query int) bool) {
		r, q := g.Records(f)
		start, end := f.forward(p.QueryStart, p.QueryEnd)
		for i := r.LapStart(p.RefStart); i < p.RefEnd; i += r.Length {
			for j := q.LapStart(start); j < end; j += q.Length {
				if shift, _ := f.forward(-j, -j); !yield(-i, shift) {
					return
				}
			}
		}
	}
}
