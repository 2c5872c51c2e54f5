package parts

import (
	"context"
	"fmt"
	"io"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/sfx"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	labelTag  sfx.Tag = "PART"
	framesTag sfx.Tag = "FRMS"
)

// A label says which part a file holds.
type label struct {
	Plan [32]byte // its fingerprint
	Part int64
}

// Sort writes one part, counted from 1, of the plan in dir.
func Sort(ctx context.Context, dir string, part int, job run.Job) error {
	return withPlan(dir, func(p *plan) error {
		if part < 1 || part > p.parts {
			return p.blame(fmt.Errorf("it has parts 1 to %d, and no part %d", p.parts, part))
		}
		if err := p.Verify(ctx, job); err != nil {
			return p.blame(err)
		}
		return p.save(ctx, partPath(dir, part), job, func(file io.WriterAt) error {
			text, source, err := p.load(job)
			if err != nil {
				return p.blame(err)
			}
			w, err := sfx.NewWriter(ctx, file, sfx.PartFile, []sfx.Section{{Tag: labelTag, Data: sfx.Encode(label{p.Fingerprint(), int64(part)})}, {Tag: framesTag}})
			if err != nil {
				return err
			}
			if err := arrays.WritePart(ctx, w.Section(framesTag), text, p.meta.Layout(), part-1, p.parts, source.Range); err != nil {
				return err
			}
			return w.Finish()
		})
	})
}

// load maps the text, and what the plan has sorted of it.
func (p *plan) load(job run.Job) (*packed.Text, sorter.Plan, error) {
	text, err := p.MapText(p.meta, job.Memory.ForInput())
	if err != nil {
		return nil, nil, err
	}
	saved, err := p.Map(job.Memory.ForInput(), "holding the plan", sorterTag)
	if err != nil {
		return nil, nil, err
	}
	text = text.InHugePages(job.Memory)
	source, err := sorter.LoadPlan(text, saved[0], rows.Options{Job: job})
	return text, source, err
}
