package parts

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/sfx"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Merge joins the parts in dir into the index at path.
func Merge(ctx context.Context, dir, path string, job run.Job) error {
	return withPlan(ctx, dir, job, func(p *plan) error {
		if err := p.survey(ctx); err != nil {
			return err
		}
		contents, err := p.ReadContents(p.meta, job.Memory)
		if err != nil {
			return p.blame(err)
		}
		return p.save(ctx, path, job, func(file io.WriterAt) error {
			return sfx.WriteIndex(ctx, job, file, genome.New(contents, job), p.meta.Layout(), func(ctx context.Context, _ rows.Options, visit rows.Visitor) error {
				return p.join(ctx, contents.Text, job.Progress, visit)
			})
		})
	})
}

// survey reads every part's header before any work, and names all the parts
// that are unfit, so that one more round on the cluster can mend them.
func (p *plan) survey(ctx context.Context) error {
	var (
		first  error
		others []string
		total  int64
	)
	for part := 1; part <= p.parts && ctx.Err() == nil; part++ {
		err := p.withPart(part, func(_ *sfx.File, l label) error {
			total += l.Rows
			return nil
		})
		if first == nil {
			first = err
		} else if err != nil {
			others = append(others, strconv.Itoa(part))
		}
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case len(others) > 0:
		return fmt.Errorf("%w; also missing or unfit: part %s", first, strings.Join(others, ", "))
	case first == nil && total != p.meta.Rows:
		return fmt.Errorf("%s: the parts hold %d rows, and the genome has %d: sort them all with one version of suffixer", p.dir, total, p.meta.Rows)
	}
	return first
}

// A missingError is fs.ErrNotExist under words of its own.
type missingError struct{}

func (missingError) Error() string { return "it is missing" }
func (missingError) Unwrap() error { return fs.ErrNotExist }

// withPart has use work on a part that belongs to the plan. It names the part in
// every error.
func (p *plan) withPart(part int, use func(file *sfx.File, l label) error) error {
	path := partPath(p.dir, part)
	file, err := sfx.Open(path, sfx.PartFile)
	if errors.Is(err, fs.ErrNotExist) {
		err = missingError{}
	} else if err == nil {
		var l label
		if l, err = p.readLabel(file, part); err == nil {
			err = use(file, l)
		}
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return fmt.Errorf("%s: %w: run `suffixer parts sort %s %d`", path, err, p.dir, part)
	}
	return nil
}

func (p *plan) readLabel(file *sfx.File, part int) (label, error) {
	l, err := sfx.Decode[label](file, labelTag)
	switch {
	case err != nil:
		return l, err
	case l.Plan != p.Fingerprint():
		return l, errors.New("it is from another plan")
	case l.Part != int64(part):
		return l, fmt.Errorf("it holds part %d", l.Part)
	}
	return l, nil
}

// join gives visit the rows of all parts.
func (p *plan) join(ctx context.Context, text *packed.Text, progress run.Progress, visit rows.Visitor) error {
	var (
		done, above int
		stopped     error // by the context or the output: no part is to blame
	)
	for part := 1; part <= p.parts; part++ {
		start := done
		pass := func(block rows.Block) error {
			// A part cannot know what its first row shares with the part before.
			if done == start && done > 0 {
				block.LCP[0] = packed.Match(text, above, text, block.Pos[0], text.Len())
			}
			done, above = done+len(block.Pos), block.Pos[len(block.Pos)-1]
			progress.Report("merging", done, int(p.meta.Rows))
			if stopped = ctx.Err(); stopped == nil {
				stopped = visit(block)
			}
			return stopped
		}
		err := p.withPart(part, func(file *sfx.File, _ label) error {
			err := file.Scan(rowsTag, func(r io.Reader) error { return arrays.ReadChunks(r, p.meta.Layout(), pass) })
			if errors.Is(err, arrays.ErrChunks) {
				return sfx.Damaged("%w", err)
			}
			return err
		})
		if err != nil {
			return cmp.Or(stopped, err)
		}
	}
	return nil
}
