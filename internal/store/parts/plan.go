// Package parts builds an index in three bulk-synchronous steps over a shared
// folder. The plan holds the text, and enough of its order to compare any two
// suffixes. Each part then sorts and encodes its own range of rows alone, and the
// merge only lays their bytes end to end.
package parts

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/sfx"
)

// Max is the most parts in a plan. Each scans the whole text, so more would
// gain nothing.
const Max = 10_000

const (
	countTag  sfx.Tag = "PLAN"
	sorterTag sfx.Tag = "SORT"
)

var errOtherVersion = errors.New("it is from another version of suffixer")

// Plan writes the plan of a genome in n parts to dir, which it makes if need be.
func Plan(ctx context.Context, job run.Job, g *genome.Genome, dir string, n int) error {
	if n < 1 || n > Max {
		return fmt.Errorf("a plan has 1 to %d parts, not %d", Max, n)
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return sfx.SaveOf(ctx, job, g, PlanPath(dir), func(file io.WriterAt) error {
		source, err := sorter.NewPlan(ctx, g.Text(), rows.Options{Job: job}, n)
		if err != nil {
			return err
		}
		sections := sfx.GenomeSections(g, arrays.NewLayout(g.Text(), g.Alphabet().Size()))
		sections = sfx.Align(append(sections, sfx.Section{Tag: countTag, Data: sfx.Encode(int64(n))}))
		w, err := sfx.NewWriter(ctx, file, sfx.PlanFile, append(sections, sfx.Section{Tag: sorterTag}))
		if err != nil {
			return err
		}
		if err := sorter.SavePlan(w.Section(sorterTag), source); err != nil {
			return err
		}
		return w.Finish()
	})
}

// A plan is open. Each step verifies the sections that it uses.
type plan struct {
	*sfx.File
	dir   string
	meta  sfx.Meta
	parts int
}

// withPlan has use work on the plan in dir.
func withPlan(dir string, use func(p *plan) error) error {
	p := &plan{dir: dir}
	var err error
	if p.File, err = sfx.Open(PlanPath(dir), sfx.PlanFile); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s: %w: `suffixer parts plan` makes it", PlanPath(dir), err)
	} else if err != nil {
		return p.blame(err)
	}
	if err = p.blame(p.read()); err == nil {
		err = use(p)
	}
	return cmp.Or(err, p.blame(p.Close()))
}

// save is sfx.Save for a file that is made from the plan.
func (p *plan) save(ctx context.Context, path string, job run.Job, write func(io.WriterAt) error) error {
	return sfx.Save(ctx, path, job.TempDir, func(file io.WriterAt) error {
		err := p.Guard(func() error { return write(file) })
		return cmp.Or(p.blame(p.Changed(false)), err)
	})
}

func (p *plan) read() error {
	if !p.Has(sorterTag) {
		return fmt.Errorf("%w: run `suffixer parts plan` again, and then every `suffixer parts sort`", errOtherVersion)
	}
	parts, err := sfx.Decode[int64](p.File, countTag)
	if err != nil {
		return err
	}
	if p.parts = int(parts); parts < 1 || parts > Max {
		return sfx.Damaged("it counts %d parts", parts)
	}
	p.meta, err = p.ReadMeta()
	return err
}

func (p *plan) blame(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", PlanPath(p.dir), err)
}
