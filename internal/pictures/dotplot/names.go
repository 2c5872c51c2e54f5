package dotplot

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/vg"
)

const (
	// narrowestRecord is the least width that earns a record its borders.
	// Any closer, and they would paint the picture grey.
	narrowestRecord vg.Length = 2.5
	widestName      vg.Length = 60
	nameGap         vg.Length = 2
)

// An extent is where a record lies along an axis of the picture.
type extent struct {
	name     string
	from, to vg.Length
}

func (e extent) middle() vg.Length { return (e.from + e.to) / 2 }

// extents returns those of the records that are not empty.
func extents(axis Axis, length vg.Length) []extent {
	var all []extent
	scale, at := length/vg.Length(max(axis.Len(), 1)), 0
	for _, span := range axis.Spans {
		if n := span.End - span.Start; n > 0 {
			all = append(all, extent{span.Name, vg.Length(at) * scale, vg.Length(at+n) * scale})
			at += n
		}
	}
	return all
}

// borders returns the borders that can be told apart.
func borders(records []extent) (at []vg.Length) {
	for i := 1; i < len(records); i++ {
		before, after := records[i-1], records[i]
		if max(before.to-before.from, after.to-after.from) >= narrowestRecord {
			at = append(at, after.from)
		}
	}
	return at
}

// A nameRow is the names beside one axis.
type nameRow struct {
	names    []extent
	across   bool      // they stand at a right angle to the axis
	depth    vg.Length // how far they reach from it
	complete bool
}

// placeNames writes names along the axis if each fits beside its record. If
// not, they stand across it, and where two would collide the longer record wins.
func placeNames(records []extent, s style, widest vg.Length) nameRow {
	if !slices.ContainsFunc(records, func(e extent) bool { return s.width(e.name)+nameGap > e.to-e.from }) {
		row := nameRow{depth: s.size(), complete: true}
		for _, e := range records {
			row.names = append(row.names, extent{s.fit(e.name, e.to-e.from), e.from, e.to})
		}
		return row
	}
	longest := slices.Clone(records)
	slices.SortStableFunc(longest, func(a, b extent) int { return cmp.Compare(b.to-b.from, a.to-a.from) })
	row := nameRow{across: true}
	for _, e := range longest {
		// Names of slivers keep their distance: a wall of them would say nothing.
		room := s.size()
		if e.to-e.from < narrowestRecord {
			room *= 2
		}
		collides := func(other extent) bool { return max(e.middle()-other.middle(), other.middle()-e.middle()) < room }
		if !slices.ContainsFunc(row.names, collides) {
			e.name = s.fit(e.name, widest)
			row.names = append(row.names, e)
			row.depth = max(row.depth, s.width(e.name))
		}
	}
	row.complete = len(row.names) == len(records)
	return row
}
