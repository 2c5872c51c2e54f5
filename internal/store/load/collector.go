package load

import (
	"bytes"
	"context"
	"fmt"
	"unsafe"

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
	headers   []byte // the newest block of them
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

// manyRecords are enough to foresee how many will follow.
const manyRecords = 1 << 12

// expectRecords makes room for the records of a file of which so much is read, if
// memory is ample. Growing in small steps would take most of the time for a file
// of short records.
func (c *collector) expectRecords(done, total int) {
	const mostGrowth, ample = 16, 4
	growth := min(1.1*float64(total)/float64(max(done, 1)), mostGrowth)
	n := int(growth * float64(len(c.records)))
	more := 0 // bytes of headers
	for _, r := range c.records[len(c.records)-manyRecords:] {
		more += len(r.Header)
	}
	more = max(n-len(c.records), 0) * more / manyRecords
	if need := int64(n*recordBytes + 2*more); growth > 1 && c.job.Memory.Reserve(ample*need).TryTake(need) {
		c.records = append(run.Alloc[genome.Record](n)[:0], c.records...)
		c.names.expect(growth)
		c.headers = run.Alloc[byte](more)[:0]
	}
}

// beginRecord starts a record, whose name is a part of its header.
func (c *collector) beginRecord(name, header []byte, line int, unique bool) (err error) {
	if c.opts.FullNames {
		header = fullName(header)
		name = header
	}
	if c.records, err = seqio.Grow(c.records, 1, c.job.Memory); err != nil {
		return c.wrap(line, err)
	}
	kept, err := c.keep(header)
	if err != nil {
		return c.wrap(line, err)
	}
	at := 0
	if !bytes.HasPrefix(header, name) {
		at = bytes.Index(header, name)
	}
	c.records = append(c.records, genome.Record{Name: kept[at : at+len(name)], Header: kept, Offset: c.text.len(), Source: c.source})
	c.count++
	if !unique {
		return nil
	}
	// Many names outgrow the cache, and are then looked up a few at a time.
	const namesAtOnce = 32
	if err := c.names.add(name, kept, origin{c.source, line}); err != nil || c.count > manyRecords && len(c.names.waiting) < namesAtOnce {
		return c.wrap(line, err)
	}
	return c.settleNames()
}

// settleNames refuses a name that has come twice.
func (c *collector) settleNames() error {
	twice, err := c.names.settle()
	if twice == nil {
		return c.wrap(0, err)
	}
	wayOut := "rename one, for instance with seqkit rename"
	if !bytes.Equal(twice.name, fullName([]byte(twice.header))) {
		wayOut += ", or name records by their whole headers with Options.FullNames"
	}
	if twice.first.source != twice.second.source {
		wayOut = "several files make one genome, so rename one (seqkit rename), or compare the files with mems or lcs"
	}
	err = fmt.Errorf("the record name %s is already used at %s: %s", seqio.Quote(twice.name), c.where(twice.first.source, twice.first.line), wayOut)
	return seqio.Wrap(seqio.Name(c.sources[twice.second.source]), twice.second.line, err)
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
	if size := cap(c.headers); len(header) > size-len(c.headers) {
		size = max(len(header), min(2*size, 1<<20))
		if err := seqio.Require(c.job.Memory, int64(size)); err != nil {
			return "", err
		}
		c.headers = make([]byte, 0, size)
	}
	start := len(c.headers)
	c.headers = append(c.headers, header...) // nothing writes to these bytes again
	return unsafe.String(unsafe.SliceData(c.headers[start:]), len(header)), nil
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
	if err := c.settleNames(); err != nil {
		return genome.Contents{}, err
	}
	text, err := c.text.finish(c.ctx)
	if err != nil {
		return genome.Contents{}, c.wrap(0, err)
	}
	contents := genome.Contents{Alphabet: c.alphabet, Text: text, Records: c.records, Gaps: c.gaps, LowerCase: c.lowerCase, Sources: c.sources}
	c.records, c.gaps, c.lowerCase = nil, nil, nil
	c.markCircles(contents.Records)
	return contents, nil
}
