package mems

import (
	"cmp"
	"context"
	"math"
	"slices"
	"unsafe"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A second place in the reference for a match's sequence is itself part of a
// match, which covers the first one in the query. So a sweep along the query
// finds which matches are unique in the reference, and one along the reference
// which are unique in the query, in O(m log m) time for m matches.

// A view is a match as seen from the genome that is swept.
type view struct {
	key                int // its index, or -1 for a copy that is moved round a circle
	record, start      int
	length             int
	otherRecord, other int
	kind               uint8
}

func (v *view) end() int {
	if v.kind&endless != 0 {
		return math.MaxInt
	}
	return v.start + v.length
}

// unique returns, in order, the held matches that are unique and long enough.
func (s *search) unique(ctx context.Context) ([]maximal.Key, error) {
	// The views of one record are held at a time. Reserving those of all lets one
	// refusal ask for enough.
	const viewBytes = int64(unsafe.Sizeof(view{}))
	if load := s.held.LoadBytes(); load > 0 {
		if err := s.job.Memory.Reserve(viewBytes*int64(s.held.Len())).Take(load, holding); err != nil {
			return nil, err
		}
	}
	if err := s.held.Load(); err != nil {
		return nil, err
	}
	keys := s.held.Items
	if err := maximal.Sort(ctx, s.job.Threads, keys); err != nil {
		return nil, err
	}
	s.cuts.Order(keys)
	repeated := make([]bool, len(keys))
	var views []view
	for from, to := 0, 0; from < len(keys); from = to {
		record, _ := s.query.Locate(queryStart(keys[from]))
		r := &s.query.Records()[record]
		for to < len(keys) && queryStart(keys[to]) < r.Offset+r.Length {
			to++
		}
		if need := to - from; need > max(cap(views), 1<<14) {
			if err := s.job.Memory.Take(int64(need)*viewBytes, holding); err != nil {
				return nil, err
			}
		}
		views = s.views(views[:0], keys[from:to], false)
		sweep(views, s.reference, repeated[from:to])
		if s.UniqueInQuery {
			views = s.views(views[:0], keys[from:to], true)
			sweep(views, s.query, repeated[from:to])
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	kept := keys[:0]
	for i, key := range keys {
		if _, length, _, _ := key.Fields(); !repeated[i] && length >= s.MinLength {
			kept = append(kept, key)
		}
	}
	return kept, nil
}

// views lists matches in order of the query, or of the reference.
func (s *search) views(views []view, keys []maximal.Key, fromReference bool) []view {
	views = slices.Grow(views, len(keys))
	for i, key := range keys {
		here, length, there, kind := key.Fields()
		swept, other := s.query, s.reference
		if fromReference {
			here, there, swept, other = there, here, other, swept
		}
		v := view{key: i, length: length, kind: kind}
		v.record, v.start = swept.Locate(here)
		v.otherRecord, v.other = other.Locate(there)
		views = append(views, v)
		// What runs past the origin also covers the matches after it. Two laps
		// give two places, if more laps would.
		size := swept.Records()[v.record].Length
		for lap := 0; lap < 2 && v.end() > size; lap++ {
			v.key, v.start = -1, v.start-size
			views = append(views, v)
		}
	}
	slices.SortFunc(views, func(a, b view) int { return cmp.Or(a.record-b.record, a.start-b.start) })
	return views
}

// sweep marks each match that is covered by one which leads to another place.
func sweep(views []view, other *genome.Genome, repeated []bool) {
	// Only a match and its mirror image in a palindrome, in three laps each, can lead to
	// the same place; so if any other covers it, one of the furthest seven does.
	const enough = 7
	furthest := make([]*view, 0, enough+1)
	for i, entered := 0, 0; i < len(views); i++ {
		v := &views[i]
		if i > 0 && views[i-1].record != v.record {
			furthest = furthest[:0]
		}
		for ; entered < len(views) && views[entered].record == v.record && views[entered].start <= v.start; entered++ {
			at := len(furthest)
			for at > 0 && furthest[at-1].end() < views[entered].end() {
				at--
			}
			furthest = slices.Insert(furthest, at, &views[entered])
			furthest = furthest[:min(len(furthest), enough)]
		}
		if v.key >= 0 && slices.ContainsFunc(furthest, func(cover *view) bool { return cover.leadsAway(v, other) }) {
			repeated[v.key] = true
		}
	}
}

// leadsAway reports whether v covers inner, which starts no earlier, and puts
// its sequence at another place.
func (v *view) leadsAway(inner *view, other *genome.Genome) bool {
	if v.end() < inner.start+inner.length {
		return false
	}
	offset := inner.start - v.start
	if v.kind&Inverted != 0 {
		offset = v.length - offset - inner.length
	}
	return v.otherRecord != inner.otherRecord || (v.other+offset-inner.other)%other.Records()[v.otherRecord].Length != 0
}
