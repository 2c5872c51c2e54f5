package parts

import (
	"context"
	"fmt"
	"io"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/sfx"
)

const (
	labelTag sfx.Tag = "PART"
	rowsTag  sfx.Tag = "ROWS"
)

// A label says which part a file holds.
type label struct {
	Plan       [32]byte // its fingerprint
	Part, Rows int64
}

// Sort writes one part, counted from 1, of the plan in dir.
func Sort(ctx context.Context, dir string, part int, job run.Job) error {
	return withPlan(ctx, dir, job, func(p *plan) error {
		if part < 1 || part > p.parts {
			return p.blame(fmt.Errorf("it has parts 1 to %d, and no part %d", p.parts, part))
		}
		return p.save(ctx, partPath(dir, part), job, func(file io.WriterAt) error {
			sorter, err := p.sorter(job)
			if err != nil {
				return p.blame(err)
			}
			return p.writePart(ctx, file, sorter, part)
		})
	})
}

func (p *plan) sorter(job run.Job) (*cover.Sorter, error) {
	text, err := p.MapText(p.meta, job.Memory.ForInput())
	if err != nil {
		return nil, err
	}
	sample, err := p.Map(job.Memory.ForInput(), "holding the plan", sampleTag)
	if err != nil {
		return nil, err
	}
	return cover.Load(text, sample[0], rows.Options{Job: job})
}

func (p *plan) writePart(ctx context.Context, file io.WriterAt, sorter *cover.Sorter, part int) error {
	w, err := sfx.NewWriter(ctx, file, sfx.PartFile, []sfx.Section{{Tag: labelTag, Size: len(sfx.Encode(label{}))}, {Tag: rowsTag}})
	if err != nil {
		return err
	}
	chunks := arrays.NewChunkWriter(w.Section(rowsTag), p.meta.Layout())
	if err := sorter.Part(ctx, part-1, p.parts, chunks.Visit); err != nil {
		return err
	}
	count, err := chunks.Finish()
	if err != nil {
		return err
	}
	if _, err := w.Section(labelTag).Write(sfx.Encode(label{p.Fingerprint(), int64(part), int64(count)})); err != nil {
		return err
	}
	return w.Finish()
}
