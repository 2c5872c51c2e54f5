package load

import (
	"fmt"

	"github.com/suffixer/suffixer/internal/files/seqio"
)

// A tally counts a source's records of one kind, so that one line tells of all.
type tally struct {
	count, line int
	first       string
}

func (t *tally) add(name string, line int) {
	if t.count++; t.count == 1 {
		t.first, t.line = name, line
	}
}

// endSource warns of the records that were not read as a user may expect.
func (c *collector) endSource() {
	c.report(&c.empty, "is empty: it is kept, with no letters", "are empty: they are kept, with no letters")
	const wayOut = " read as linear: a search takes circles from Options.Circular or Options.CircularRecords"
	c.report(&c.linearised, "is marked circular, but is"+wayOut, "are marked circular, but are"+wayOut)
}

func (c *collector) report(t *tally, ofOne, ofMany string) {
	switch name := seqio.Quote(t.first); {
	case t.count == 1:
		c.warnf(t.line, "record %s %s", name, ofOne)
	case t.count > 1:
		c.warnf(t.line, "record %s and %d more %s", name, t.count-1, ofMany)
	}
	*t = tally{}
}

// warnf tells what was skipped or assumed at a line of the source being read.
func (c *collector) warnf(line int, format string, args ...any) {
	if c.opts.Warn != nil {
		c.opts.Warn(c.where(c.source, line) + ": " + fmt.Sprintf(format, args...))
	}
}

func (c *collector) where(source, line int) string {
	return seqio.Where(seqio.Name(c.sources[source]), line)
}

// wrap blames err on a line of the source being read.
func (c *collector) wrap(line int, err error) error {
	if err == nil {
		return nil
	}
	return seqio.Wrap(seqio.Name(c.sources[c.source]), line, err)
}
