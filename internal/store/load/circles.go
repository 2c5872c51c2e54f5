package load

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Circles are the records that were said to be circles. They tell when one is
// in none of a job's genomes.
//
// Each entry is a record's whole name or, if no record has that name, a list of
// names with commas between them, quoted as in CSV.
type Circles struct {
	entries []string
	seen    map[string]bool              // each entry, and each name in its list
	nearest map[string]*seqio.NameSearch // for names not seen
}

// NewCircles starts with no name seen.
func NewCircles(entries []string) Circles {
	c := Circles{entries, map[string]bool{}, map[string]*seqio.NameSearch{}}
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
	if len(c.entries) == 0 {
		return
	}
	for i := range records {
		if _, listed := c.seen[records[i].Name]; listed {
			c.seen[records[i].Name] = true
		}
	}
	// Only one name is ever refused, and a search costs a pass over the records.
	const mostSearches = 4
	missing := c.missing()
	for _, name := range missing[:min(len(missing), mostSearches)] {
		if c.nearest[name] == nil {
			c.nearest[name] = seqio.NewNameSearch(name)
		}
		for i := range records {
			c.nearest[name].See(records[i].Name)
		}
	}
}

func (c Circles) missing() []string {
	return slices.DeleteFunc(c.names(), func(name string) bool { return c.seen[name] })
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

// Err refuses the first name that no record had. Call it after See.
func (c Circles) Err() error {
	// The stand-in of a dry run has no names.
	if missing := c.missing(); len(missing) > 0 && run.DryRun() == nil {
		return fmt.Errorf("Options.CircularRecords: %w", c.nearest[missing[0]].Err())
	}
	return nil
}

// mayBeCircle reports whether the options list a name in any way.
func (c *collector) mayBeCircle(name string) bool {
	_, listed := c.circles.seen[name]
	return c.opts.Circular || listed
}

func (c *collector) markCircles(records []genome.Record) {
	c.circles.See(records)
	named := map[string]bool{}
	for _, name := range c.circles.names() {
		named[name] = true
	}
	for i := range records {
		records[i].Circular = c.opts.Circular || named[records[i].Name]
	}
}
