package sfx

import (
	"context"
	"io"

	"github.com/suffixer/suffixer/internal/arrays"
	"github.com/suffixer/suffixer/internal/packed"
	"github.com/suffixer/suffixer/internal/rows"
)

// arrayTags end with the one section whose size is not known beforehand.
var arrayTags = [arrays.NumSections]Tag{
	arrays.Positions: "POSN",
	arrays.Prefixes:  "PREF",
	arrays.LCPBlocks: "LCPB",
	arrays.LCPValues: "LCPV",
}

// Rows are the arrays that a file is to hold.
type Rows struct {
	Text   *packed.Text
	Layout arrays.Layout
	Source arrays.Source
}

// WriteRows writes a file of some sections and then the arrays, as their rows
// come, in a megabyte or two of memory.
func WriteRows(ctx context.Context, file io.WriterAt, kind Kind, sections []Section, r Rows, opts rows.Options) error {
	for i, size := range r.Layout.Sizes() {
		sections = append(sections, Section{Tag: arrayTags[i], Size: size})
	}
	w, err := NewWriter(ctx, file, kind, sections)
	if err != nil {
		return err
	}
	var sinks [arrays.NumSections]io.Writer
	for i, tag := range arrayTags {
		sinks[i] = w.Section(tag)
	}
	encoder := arrays.NewEncoder(r.Text, r.Layout, sinks)
	opts.MinLCP, opts.Spare = 0, 0
	if err := r.Source(ctx, opts, encoder.Visit); err != nil {
		return err
	}
	if err := encoder.Finish(); err != nil {
		return err
	}
	return w.Finish()
}

// Rows returns a reader of the arrays that WriteRows wrote.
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
