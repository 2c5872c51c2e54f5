package answer

import (
	"errors"
	"slices"
	"strconv"
)

// Rows counts the rows of a table.
func Rows(path string) (Facts, error) {
	count := 0
	err := lines(path, func(*line) { count++ })
	return Facts{"rows": strconv.Itoa(count)}, err
}

// A match is two places, each a record's name as a word and a 0-based start.
type match struct {
	record1, start1, record2, start2, length int
	inverted                                 bool
}

// addMatch takes the places in either order, as tools differ in which comes first.
func (d *Digest) addMatch(m match) {
	kind := 0
	if m.inverted {
		kind = 1
	}
	d.Add(int(hash(m.record1, m.start1)+hash(m.record2, m.start2)), m.length, kind)
}

// Pairs reads the table of suffixer repeats or mems.
func Pairs(path string) (Facts, error) {
	var d Digest
	err := lines(path, func(l *line) {
		d.addMatch(match{l.word(0), l.number(1), l.word(3), l.number(4), l.number(7), l.is(6, "inverted")})
	})
	return d.facts("matches", err)
}

// OnePair is what Pairs gives for one direct pair within a record.
func OnePair(record string, first, second, length int) Facts {
	var d Digest
	name := word([]byte(record))
	d.addMatch(match{name, first, name, second, length, false})
	return Facts{"matches": d.String()}
}

// Vmatch reads the output of vmatch, which numbers the records that have these names.
func Vmatch(path string, names []string) (Facts, error) {
	var d Digest
	err := lines(path, func(l *line) {
		record := func(field int) int {
			if i := l.number(field); i >= 0 && i < len(names) {
				return word([]byte(names[i]))
			}
			l.err = errors.New("there is no such record")
			return 0
		}
		d.addMatch(match{record(1), l.number(2), record(5), l.number(6), l.number(0), l.is(3, "P")})
	})
	return d.facts("matches", err)
}

// Mummer reads the output of mummer or e-mem, run with -b -c -F.
func Mummer(path string) (Facts, error) {
	var d Digest
	query, reverse := 0, false
	err := lines(path, func(l *line) {
		if l.is(0, ">") {
			query, reverse = l.word(1), l.is(2, "Reverse")
			return
		}
		m := match{l.word(0), l.number(1) - 1, query, l.number(2) - 1, l.number(3), reverse}
		if reverse {
			m.start2 -= m.length - 1
		}
		d.addMatch(m)
	})
	return d.facts("matches", err)
}

// SAM reads the places of all reads. A place that fits a read on both strands
// counts once: suffixer prints the better strand, and bowtie prints both.
func SAM(path string) (Facts, error) {
	var places []uint64
	err := lines(path, func(l *line) {
		if l.number(1)&unaligned == 0 {
			places = append(places, hash(l.word(0), l.word(2), l.number(3)))
		}
	})
	slices.Sort(places)
	var d Digest
	for _, place := range slices.Compact(places) {
		d.Add(int(place))
	}
	return d.facts("places of reads", err)
}

// BED reads places with their strands.
func BED(path string) (Facts, error) {
	var d Digest
	err := lines(path, func(l *line) { d.Add(l.word(0), l.number(1), l.number(2), l.word(5)) })
	return d.facts("places", err)
}

// Info reads the output of suffixer info.
func Info(path string) (Facts, error) {
	facts := Facts{}
	err := lines(path, func(l *line) {
		if l.is(0, "records") || l.is(0, "length") {
			facts[string(l.text(0))] = string(l.text(1))
		}
	})
	return facts, err
}

// SeqkitStats reads the output of seqkit stats --tabular --basename.
func SeqkitStats(path string) (facts Facts, err error) {
	err = lines(path, func(l *line) { facts = Facts{"records": string(l.text(3)), "length": string(l.text(4))} })
	return facts, err
}
