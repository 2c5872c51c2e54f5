package answer

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
)

// OutermostPairs is Pairs for the rows of a least length whose two places do not
// lie inside those of another row of their kind. vmatch prints only those.
func OutermostPairs(path string, minLength int) (Facts, error) {
	var rows, open []match
	err := lines(path, func(l *line) {
		if m := (match{l.word(0), l.number(1), l.word(3), l.number(4), l.number(7), l.is(6, "inverted")}); m.length >= minLength {
			rows = append(rows, m)
		}
	})
	slices.SortFunc(rows, func(a, b match) int {
		return cmp.Or(cmp.Compare(a.record1, b.record1), a.start1-b.start1, b.length-a.length)
	})
	var d Digest
	for _, m := range rows {
		open = slices.DeleteFunc(open, func(o match) bool { return o.record1 != m.record1 || o.start1+o.length <= m.start1 })
		if !slices.ContainsFunc(open, func(o match) bool {
			return o.inverted == m.inverted && o.record2 == m.record2 &&
				o.start1+o.length >= m.start1+m.length && o.start2 <= m.start2 && o.start2+o.length >= m.start2+m.length
		}) {
			d.addMatch(m)
			open = append(open, m)
		}
	}
	return d.facts("matches", err)
}

// KmerCounts reads a bedGraph of counts on one record, at the positions that are
// wanted. GenMap counts no further than 16 bits.
func KmerCounts(path string, wanted func(position int) bool) (Facts, error) {
	var d Digest
	err := lines(path, func(l *line) {
		count, err := strconv.ParseFloat(string(l.text(3)), 64)
		for position := l.number(1); position < l.number(2); position++ {
			if wanted(position) {
				d.Add(position, min(int(count), math.MaxUint16))
			}
		}
		l.err = errors.Join(l.err, err)
	})
	return d.facts("counts of k-mers", err)
}
