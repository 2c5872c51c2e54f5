package arrays

import (
	"context"
	"io"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// A Source gives every row of a text to visit.
type Source func(ctx context.Context, opts rows.Options, visit rows.Visitor) error

// Build gathers a text's rows in memory, at 4 to 7 bytes a row.
func Build(ctx context.Context, text *packed.Text, layout Layout, job run.Job, source Source) (*Arrays, error) {
	sizes := layout.Sizes()
	// Room for 10 bits a value is enough, except for near-identical genomes.
	sizes[LCPValues] += layout.Rows + layout.Rows/4
	var (
		buffers [NumSections]buffer
		sinks   [NumSections]io.Writer
	)
	held := int64(EncoderBytes)
	for i, size := range sizes {
		buffers[i] = buffer{size: size, budget: job.Memory}
		sinks[i] = &buffers[i]
		held += int64(size)
	}
	encoder := NewEncoder(text, layout, sinks)
	defer encoder.Close()
	if err := source(ctx, rows.Options{Job: job.Reserve(held)}, encoder.Visit); err != nil {
		return nil, err
	}
	if err := encoder.Finish(); err != nil {
		return nil, err
	}
	var sections Sections
	for i := range sections {
		sections[i] = buffers[i].data
	}
	return FromSections(layout, sections)
}

// A buffer takes its memory at the first write, so that a sorter can refuse a
// job, with all that it needs, before any is spent.
type buffer struct {
	data   []byte
	size   int
	budget run.Budget
}

func (b *buffer) Write(p []byte) (int, error) {
	if need := len(b.data) + len(p); need > cap(b.data) {
		if need > b.size {
			b.size = 2 * need
			if err := b.budget.Take(int64(b.size), "holding the suffix array"); err != nil {
				return 0, err
			}
		} else {
			b.budget.TakeUpTo(int64(b.size)) // the sorter has left it free
		}
		b.data = append(run.Alloc[byte](b.size)[:0], b.data...)
	}
	b.data = append(b.data, p...)
	return len(p), nil
}
