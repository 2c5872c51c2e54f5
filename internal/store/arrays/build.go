package arrays

import (
	"context"
	"io"

	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const buildJob = "holding the suffix array"

// A Source gives every row of a text to visit.
type Source func(ctx context.Context, opts rows.Options, visit rows.Visitor) error

// Build gathers a text's rows in memory, at 4 to 7 bytes a row.
func Build(ctx context.Context, text *packed.Text, layout Layout, opts rows.Options, source Source) (*Arrays, error) {
	sizes := layout.Sizes()
	// Room for 10 bits a value is enough, except for near-identical genomes.
	sizes[LCPValues] += layout.Rows + layout.Rows/4
	var (
		buffers [NumSections]buffer
		sinks   [NumSections]io.Writer
	)
	opts.MinLCP, opts.Spare = 0, EncoderBytes
	for i, size := range sizes {
		buffers[i] = buffer{size: size, limit: opts.Memory}
		sinks[i] = &buffers[i]
		opts.Spare += int64(size)
	}
	encoder := NewEncoder(text, layout, sinks)
	defer encoder.Close()
	if err := source(ctx, opts, encoder.Visit); err != nil {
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
	data  []byte
	size  int
	limit int64
}

func (b *buffer) Write(p []byte) (int, error) {
	if need := len(b.data) + len(p); need > cap(b.data) {
		if need > b.size {
			b.size = 2 * need
			if err := memory.Require(b.limit, int64(b.size), buildJob); err != nil {
				return 0, err
			}
		}
		b.data = append(memory.Alloc[byte](b.size)[:0], b.data...)
	}
	b.data = append(b.data, p...)
	return len(p), nil
}
