package load

import (
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Circles are the records that were said to be circles. They tell when one is
// in none of a job's genomes.
//
// Each entry is a record's whole name or, if no record has that name, a list of
// names with commas between them, quoted as in CSV.
type Circles struct {
	entries []string
	seen    map[string]bool // each entry, and each name in its list
}

// NewCircles starts with no name seen.
func NewCircles(entries []string) Circles {
	c := Circles{entries, map[string]bool{}}
	for _, entry := range entries {
		for _, name := range append(splitNames(entry), entry) {
			c.seen[name] = false
		}
	}
	return c
}

func splitNames(entry string) []string {
	names, err := csv.NewReader(strings.NewReader(entry)).Read()
	if err != nil {
		return []string{entry}
	}
	return names
}

// See notes the names that records have.
func (c Circles) See(records []genome.Record) {
	for i := range records {
		if _, listed := c.seen[records[i].Name]; listed {
			c.seen[records[i].Name] = true
		}
	}
}

// names returns what the entries mean, given the records seen so far.
func (c Circles) names() (names []string) {
	for _, entry := range c.entries {
		if c.seen[entry] {
			names = append(names, entry)
		} else {
			names = append(names, splitNames(entry)...)
		}
	}
	return names
}

// Err refuses the first name that no record had.
func (c Circles) Err() error {
	for _, name := range c.names() {
		if !c.seen[name] {
			return fmt.Errorf("no record is named %s, which Options.CircularRecords lists: a name is its header's first word", seqio.Quote(name))
		}
	}
	return nil
}

func (a *assembly) markCircles(records []genome.Record) {
	a.circles.See(records)
	named := map[string]bool{}
	for _, name := range a.circles.names() {
		named[name] = true
	}
	for i := range records {
		records[i].Circular = a.opts.Circular || named[records[i].Name]
	}
}
