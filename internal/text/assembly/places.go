package assembly

import (
	"cmp"
	"iter"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Place converts to an index.Place.
type Place struct {
	Record     int
	Start, End int
}

// ComparePlaces orders places as the genome does.
func ComparePlaces(a, b Place) int {
	return cmp.Or(a.Record-b.Record, a.Start-b.Start, a.End-b.End)
}

// MergePlaces sorts places, and joins those that overlap or touch, in the same slice.
func MergePlaces(places []Place) []Place {
	slices.SortFunc(places, ComparePlaces)
	merged := places[:0]
	for _, p := range places {
		if last := len(merged) - 1; last >= 0 && merged[last].Record == p.Record && p.Start <= merged[last].End {
			merged[last].End = max(merged[last].End, p.End)
		} else {
			merged = append(merged, p)
		}
	}
	return merged
}

// LapStart returns the coordinate of the last origin at or before p. On a circle,
// coordinates go on past its length and below 0. A linear record has only 0.
func (r *Record) LapStart(p int) int {
	if !r.Circular || r.Length == 0 || uint(p) < uint(r.Length) {
		return 0
	}
	return p - packed.Modulo(p, r.Length)
}

// Unwrap yields the ranges inside the record that make up one that may cross its origin.
func (r *Record) Unwrap(start, end int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for back := r.LapStart(start); start < end; back += r.Length {
			if !yield(start-back, min(end-back, r.Length)) {
				return
			}
			start = back + r.Length
		}
	}
}

// AppendCodes appends the codes of a range that may cross the record's origin, one
// a byte, with alphabet.Barrier for a barrier. how is Forward or Complement.
func (a *Assembly) AppendCodes(dst []byte, record, start, end int, how packed.Orientation) []byte {
	r := &a.Records[record]
	for from, to := range r.Unwrap(start, end) {
		dst = a.Text.AppendCodes(dst, r.Offset+from, r.Offset+to, how, alphabet.Barrier)
	}
	return dst
}
