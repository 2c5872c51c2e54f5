package load

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A collector gathers records into the contents of a genome.
type collector struct {
	ctx     context.Context
	opts    *Options
	job     run.Job
	sources []string
	source  int // the one being read
	circles Circles

	alphabet  alphabet.Alphabet
	protein   bool // this source starts as protein does
	text      growingText
	records   []genome.Record
	gaps      []genome.Gap
	lowerCase []genome.Interval
	headers   strings.Builder // the newest block of them
	names     nameSet
	count     int // records so far, in all batches

	// This source's records without letters, and those that it marks as circles
	// but the options do not.
	empty, linearised tally
}

func newCollector(ctx context.Context, sources []string, opts *Options) *collector {
	job := opts.Job()
	job.Memory = job.Memory.ForInput()
	return &collector{
		ctx: ctx, opts: opts, job: job, sources: sources, circles: NewCircles(opts.CircularRecords),
		text: growingText{budget: job.Memory}, names: newNameSet(job.Memory),
	}
}

// beginRecord starts a record, whose name is a part of its header.
func (c *collector) beginRecord(name, header []byte, line int, unique bool) (err error) {
	if c.opts.FullNames {
		header = fullName(header)
		name = header
	}
	if unique {
		if err := c.claim(name, header, line); err != nil {
			return c.wrap(line, err)
		}
	}
	if c.records, err = seqio.Grow(c.records, 1, c.job.Memory); err != nil {
		return c.wrap(line, err)
	}
	kept, err := c.keep(header)
	if err != nil {
		return c.wrap(line, err)
	}
	at := bytes.Index(header, name)
	c.records = append(c.records, genome.Record{Name: kept[at : at+len(name)], Header: kept, Offset: c.text.len(), Source: c.source})
	c.count++
	return nil
}

func (c *collector) claim(name, header []byte, line int) error {
	first, taken, err := c.names.add(name, origin{c.source, line})
	if !taken {
		return err
	}
	wayOut := "rename one, for instance with seqkit rename"
	if !bytes.Equal(name, fullName(header)) {
		wayOut += ", or name records by their whole headers with Options.FullNames"
	}
	if first.source != c.source {
		wayOut = "several files make one genome, so rename one (seqkit rename), or compare the files with mems or lcs"
	}
	return fmt.Errorf("the record name %s is already used at %s: %s", seqio.Quote(name), c.where(first.source, first.line), wayOut)
}

// fullName returns a header's words, joined by underscores.
func fullName(header []byte) []byte {
	name := make([]byte, 0, len(header))
	for word := seqio.FirstWord(header); len(word) > 0; word = seqio.FirstWord(header) {
		name = append(append(name, word...), '_')
		header = header[bytes.Index(header, word)+len(word):]
	}
	return name[:max(len(name)-1, 0)]
}

// keep copies headers into shared blocks, which spares an allocation for each.
func (c *collector) keep(header []byte) (string, error) {
	if size := c.headers.Cap(); len(header) > size-c.headers.Len() {
		size = max(len(header), min(2*size, 1<<20))
		if err := seqio.Require(c.job.Memory, int64(size)); err != nil {
			return "", err
		}
		c.headers.Reset()
		c.headers.Grow(size)
	}
	start := c.headers.Len()
	c.headers.Write(header)
	return c.headers.String()[start:], nil
}

func (c *collector) endRecord(line int) error {
	record := &c.records[len(c.records)-1]
	if record.Length = c.text.len() - record.Offset; record.Length == 0 {
		c.empty.add(record.Name, line)
	}
	builder, _, err := c.text.room(1)
	if err != nil {
		return c.wrap(line, err)
	}
	builder.AppendBarriers(1)
	return nil
}

// finish hands over the records so far, and leaves room for more.
func (c *collector) finish() (genome.Contents, error) {
	text, err := c.text.finish(c.ctx)
	if err != nil {
		return genome.Contents{}, c.wrap(0, err)
	}
	contents := genome.Contents{Alphabet: c.alphabet, Text: text, Records: c.records, Gaps: c.gaps, LowerCase: c.lowerCase, Sources: c.sources}
	c.records, c.gaps, c.lowerCase = nil, nil, nil
	c.markCircles(contents.Records)
	return contents, nil
}
