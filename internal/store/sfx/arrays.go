package sfx

import (
	"context"
	"io"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// arrayTags end with the one section whose size is not known beforehand.
var arrayTags = [arrays.NumSections]Tag{
	arrays.Positions: "POSN",
	arrays.Prefixes:  "PREF",
	arrays.LCPBlocks: "LCPB",
	arrays.LCPValues: "LCPV",
}

// WriteIndex writes a genome and the rows that source gives to an empty file.
// It needs two megabytes, which every cap on memory leaves spare.
func WriteIndex(ctx context.Context, job run.Job, file io.WriterAt, g *genome.Genome, layout arrays.Layout, source arrays.Source) error {
	w, sinks, err := newIndexWriter(ctx, file, GenomeSections(g, layout), layout)
	if err != nil {
		return err
	}
	// These two are read at random. A small file, or a job that is short of memory, goes without.
	if size := int64(layout.Sizes()[arrays.Positions]); size > 16*hugePageBytes && job.Memory.Left() > size {
		w.gather(arrayTags[arrays.Positions])
		w.gather(arrayTags[arrays.Prefixes])
	}
	encoder := arrays.NewEncoder(g.Text(), layout, sinks)
	defer encoder.Close()
	if err := source(ctx, rows.Options{Job: job}, encoder.Visit); err != nil {
		return err
	}
	if err := encoder.Finish(); err != nil {
		return err
	}
	return w.Finish()
}

// newIndexWriter lays out an index after the sections of its genome, and returns
// the writers of its arrays.
func newIndexWriter(ctx context.Context, file io.WriterAt, sections []Section, layout arrays.Layout) (w *Writer, sinks [arrays.NumSections]io.Writer, err error) {
	for i, size := range layout.Sizes() {
		sections = append(sections, Section{Tag: arrayTags[i], Size: size})
	}
	if w, err = NewWriter(ctx, file, IndexFile, sections); err != nil {
		return nil, sinks, err
	}
	for i, tag := range arrayTags {
		sinks[i] = w.Section(tag)
	}
	return w, sinks, nil
}

// CopyIndex writes an index to an empty file: the genome that f holds, verified
// on the way, and then the bytes that fill gives to each section of the arrays.
func (f *File) CopyIndex(ctx context.Context, file io.WriterAt, layout arrays.Layout, fill func([arrays.NumSections]io.Writer) error) error {
	var sections []Section
	for _, tag := range genomeTags {
		e, err := f.find(tag)
		if err != nil {
			return err
		}
		sections = append(sections, Section{Tag: tag, Size: int(e.Size)})
	}
	w, sinks, err := newIndexWriter(ctx, file, sections, layout)
	if err != nil {
		return err
	}
	buffer := make([]byte, pieceBytes)
	for _, tag := range genomeTags {
		err := f.Scan(tag, func(r io.Reader) error {
			for ctx.Err() == nil {
				if n, err := io.CopyBuffer(w.Section(tag), io.LimitReader(r, spanBytes), buffer); n == 0 || err != nil {
					return err
				}
			}
			return ctx.Err()
		})
		if err != nil {
			return err
		}
	}
	if err := fill(sinks); err != nil {
		return err
	}
	return w.Finish()
}

// Rows returns a reader of the arrays that WriteIndex wrote.
func (f *File) Rows(layout arrays.Layout) (*arrays.Reader, error) {
	var files [arrays.NumSections]*io.SectionReader
	for i, tag := range arrayTags {
		var err error
		if files[i], err = f.Section(tag); err != nil {
			return nil, err
		}
	}
	reader, err := arrays.NewReader(layout, files)
	if err != nil {
		return nil, Damaged("%w", err)
	}
	return reader, nil
}
