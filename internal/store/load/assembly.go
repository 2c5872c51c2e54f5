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

// An assembly gathers records into the contents of a genome.
type assembly struct {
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
	empty, straightened tally
}

func newAssembly(ctx context.Context, sources []string, opts *Options) *assembly {
	job := opts.Job()
	job.Memory = job.Memory.ForInput()
	return &assembly{
		ctx: ctx, opts: opts, job: job, sources: sources, circles: NewCircles(opts.CircularRecords),
		text: growingText{budget: job.Memory}, names: newNameSet(job.Memory),
	}
}

// beginRecord starts a record, whose name is a part of its header.
func (a *assembly) beginRecord(name, header []byte, line int, unique bool) (err error) {
	if a.opts.FullNames {
		header = fullName(header)
		name = header
	}
	if unique {
		if err := a.claim(name, header, line); err != nil {
			return a.wrap(line, err)
		}
	}
	if a.records, err = seqio.Grow(a.records, 1, a.job.Memory); err != nil {
		return a.wrap(line, err)
	}
	kept, err := a.keep(header)
	if err != nil {
		return a.wrap(line, err)
	}
	at := bytes.Index(header, name)
	a.records = append(a.records, genome.Record{Name: kept[at : at+len(name)], Header: kept, Offset: a.text.len(), Source: a.source})
	a.count++
	return nil
}

func (a *assembly) claim(name, header []byte, line int) error {
	first, taken, err := a.names.add(name, origin{a.source, line})
	if !taken {
		return err
	}
	wayOut := "rename one, for instance with seqkit rename"
	if !bytes.Equal(name, fullName(header)) {
		wayOut += ", or name records by their whole headers with Options.FullNames"
	}
	if first.source != a.source {
		wayOut = "several files make one genome, so rename one (seqkit rename), or compare the files with mems or lcs"
	}
	return fmt.Errorf("the record name %s is already used at %s: %s", seqio.Quote(name), a.where(first.source, first.line), wayOut)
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
func (a *assembly) keep(header []byte) (string, error) {
	if size := a.headers.Cap(); len(header) > size-a.headers.Len() {
		size = max(len(header), min(2*size, 1<<20))
		if err := seqio.Require(a.job.Memory, int64(size)); err != nil {
			return "", err
		}
		a.headers.Reset()
		a.headers.Grow(size)
	}
	start := a.headers.Len()
	a.headers.Write(header)
	return a.headers.String()[start:], nil
}

func (a *assembly) endRecord(line int) error {
	record := &a.records[len(a.records)-1]
	if record.Length = a.text.len() - record.Offset; record.Length == 0 {
		a.empty.add(record.Name, line)
	}
	builder, _, err := a.text.room(1)
	if err != nil {
		return a.wrap(line, err)
	}
	builder.AppendBarriers(1)
	return nil
}

// finish hands over the records so far, and leaves room for more.
func (a *assembly) finish() (genome.Contents, error) {
	text, err := a.text.finish(a.ctx)
	if err != nil {
		return genome.Contents{}, a.wrap(0, err)
	}
	contents := genome.Contents{Alphabet: a.alphabet, Text: text, Records: a.records, Gaps: a.gaps, LowerCase: a.lowerCase, Sources: a.sources}
	a.records, a.gaps, a.lowerCase = nil, nil, nil
	a.markCircles(contents.Records)
	return contents, nil
}
