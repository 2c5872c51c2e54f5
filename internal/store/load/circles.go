package load

import (
	"fmt"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Circles are the names of the records that were said to be circles. They
// tell when one is in none of a job's genomes.
type Circles struct {
	names []string
	seen  map[string]bool
}

// NewCircles starts with no name seen.
func NewCircles(names []string) Circles {
	c := Circles{names, make(map[string]bool, len(names))}
	for _, name := range names {
		c.seen[name] = false
	}
	return c
}

// See notes the names that records have.
func (c Circles) See(records []genome.Record) {
	for i := range records {
		if c.has(records[i].Name) {
			c.seen[records[i].Name] = true
		}
	}
}

// Err refuses the first name that no record had.
func (c Circles) Err() error {
	for _, name := range c.names {
		if !c.seen[name] {
			return fmt.Errorf("no record is named %s, which --circular-records lists: a name is its header's first word", seqio.Quote(name))
		}
	}
	return nil
}

func (c Circles) has(name string) bool {
	_, listed := c.seen[name]
	return listed
}

func (a *assembly) markCircles(records []genome.Record) {
	for i := range records {
		records[i].Circular = a.opts.Circular || a.circles.has(records[i].Name)
	}
}
