package load

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// An assembly gathers records into the contents of a genome.
type assembly struct {
	ctx     context.Context
	opts    *Options
	sources []string
	source  int // the one being read
	circles Circles

	alphabet alphabet.Alphabet
	protein  bool // this source starts as protein does
	text     growingText
	records  []genome.Record
	gaps     []genome.Gap
	headers  strings.Builder // the newest block of them
	names    nameSet
	count    int // records so far, in all batches

	empty struct { // this source's records without letters
		count, line int
		name        string
	}
}

func newAssembly(ctx context.Context, sources []string, opts *Options) *assembly {
	return &assembly{
		ctx: ctx, opts: opts, sources: sources, circles: NewCircles(opts.CircularRecords),
		text: growingText{limit: opts.Memory}, names: newNameSet(opts.Memory),
	}
}

// where names a line of the source being read.
func (a *assembly) where(line int) string { return a.whereIn(a.source, line) }

func (a *assembly) whereIn(source, line int) string {
	return seqio.Where(seqio.Name(a.sources[source]), line)
}

func (a *assembly) wrap(line int, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", a.where(line), err)
}

// beginRecord starts a record, whose name is a part of its header.
func (a *assembly) beginRecord(name, header []byte, line int, unique bool) (err error) {
	if unique {
		if err := a.claim(name, line); err != nil {
			return a.wrap(line, err)
		}
	}
	if a.records, err = seqio.Grow(a.records, 1, a.opts.Memory); err != nil {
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

func (a *assembly) claim(name []byte, line int) error {
	first, taken, err := a.names.add(name, origin{a.source, line})
	if !taken {
		return err
	}
	wayOut := "rename one, for instance with seqkit rename"
	if first.source != a.source {
		wayOut = "several files make one genome, so rename one (seqkit rename), or compare the files with mems or lcs"
	}
	return fmt.Errorf("the record name %s is already used at %s: %s", seqio.Quote(name), a.whereIn(first.source, first.line), wayOut)
}

// keep copies headers into shared blocks, which spares an allocation for each.
func (a *assembly) keep(header []byte) (string, error) {
	if size := a.headers.Cap(); len(header) > size-a.headers.Len() {
		size = max(len(header), min(2*size, 1<<20))
		if err := seqio.Require(a.opts.Memory, int64(size)); err != nil {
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
		if a.empty.count++; a.empty.count == 1 {
			a.empty.name, a.empty.line = record.Name, line
		}
	}
	builder, _, err := a.text.room(1)
	if err != nil {
		return a.wrap(line, err)
	}
	builder.AppendBarriers(1)
	return nil
}

// warnOfEmptyRecords ends a source.
func (a *assembly) warnOfEmptyRecords() {
	switch where, name := a.where(a.empty.line), seqio.Quote(a.empty.name); {
	case a.empty.count == 1:
		a.opts.warnf(where, "record %s is empty: it is kept, with no letters", name)
	case a.empty.count > 1:
		a.opts.warnf(where, "record %s and %d more are empty: they are kept, with no letters", name, a.empty.count-1)
	}
	a.empty.count = 0
}

// finish hands over the records so far, and leaves room for more.
func (a *assembly) finish() (genome.Contents, error) {
	text, err := a.text.finish(a.ctx)
	if err != nil {
		return genome.Contents{}, a.wrap(0, err)
	}
	contents := genome.Contents{Alphabet: a.alphabet, Text: text, Records: a.records, Gaps: a.gaps, Sources: a.sources}
	a.records, a.gaps = nil, nil
	a.markCircles(contents.Records)
	return contents, nil
}
