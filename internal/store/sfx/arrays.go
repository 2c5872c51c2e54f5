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
	sections := GenomeSections(g, layout)
	for i, size := range layout.Sizes() {
		sections = append(sections, Section{Tag: arrayTags[i], Size: size})
	}
	w, err := NewWriter(ctx, file, IndexFile, sections)
	if err != nil {
		return err
	}
	// These two are read at random. A small file, or a job that is short of memory, goes without.
	if size := int64(layout.Sizes()[arrays.Positions]); size > 16*hugePageBytes && job.Memory.Left() > size {
		w.gather(arrayTags[arrays.Positions])
		w.gather(arrayTags[arrays.Prefixes])
	}
	var sinks [arrays.NumSections]io.Writer
	for i, tag := range arrayTags {
		sinks[i] = w.Section(tag)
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
