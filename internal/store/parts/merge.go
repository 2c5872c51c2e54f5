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
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/sfx"
)

// Merge joins the parts in dir into the index at path.
func Merge(ctx context.Context, dir, path string, job run.Job) error {
	return withPlan(dir, func(p *plan) error {
		size, err := p.survey(ctx)
		if err != nil {
			return err
		}
		if err := job.Memory.Take(2*arrays.JoinerBytes, "merging"); err != nil {
			return err
		}
		return p.save(ctx, path, job, func(file io.WriterAt) error {
			begun := false
			err := p.CopyIndex(ctx, file, p.meta.Layout(), func(sinks [arrays.NumSections]io.Writer) error {
				begun = true
				return p.join(ctx, sinks, size, job.Progress)
			})
			if !begun && errors.Is(err, sfx.ErrDamaged) {
				return p.blame(err)
			}
			return err
		})
	})
}

// survey reads every part's header before any work, and names all the parts
// that are unfit, so that one more round on the cluster can mend them. It returns
// the size of their files.
func (p *plan) survey(ctx context.Context) (size int64, _ error) {
	var (
		first  error
		others []string
	)
	for part := 1; part <= p.parts && ctx.Err() == nil; part++ {
		err := p.withPart(part, func(file *sfx.File) error {
			size += file.Size()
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
		return 0, ctx.Err()
	case len(others) > 0:
		return 0, fmt.Errorf("%w; also missing or unfit: part %s", first, strings.Join(others, ", "))
	}
	return size, first
}

// A missingError is fs.ErrNotExist under words of its own.
type missingError struct{}

func (missingError) Error() string { return "it is missing" }
func (missingError) Unwrap() error { return fs.ErrNotExist }

// withPart has use work on a part that belongs to the plan. It names the part in
// every error.
func (p *plan) withPart(part int, use func(*sfx.File) error) error {
	path := partPath(p.dir, part)
	file, err := sfx.Open(path, sfx.PartFile)
	if errors.Is(err, fs.ErrNotExist) {
		err = missingError{}
	} else if err == nil {
		if err = p.checkLabel(file, part); err == nil {
			err = use(file)
		}
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return fmt.Errorf("%s: %w: run `suffixer parts sort %s %d`", path, err, p.dir, part)
	}
	return nil
}

func (p *plan) checkLabel(file *sfx.File, part int) error {
	if !file.Has(framesTag) {
		return errOtherVersion
	}
	l, err := sfx.Decode[label](file, labelTag)
	switch {
	case err != nil:
		return err
	case l.Plan != p.Fingerprint():
		return errors.New("it is from another plan")
	case l.Part != int64(part):
		return fmt.Errorf("it holds part %d", l.Part)
	}
	return nil
}

// join copies the arrays of all parts, which have about size bytes, to sinks.
func (p *plan) join(ctx context.Context, sinks [arrays.NumSections]io.Writer, size int64, progress run.Progress) error {
	var (
		done    int
		stopped error // by the context or the output: no part is to blame
	)
	joiner := arrays.NewJoiner(func(section int, data []byte) error {
		if stopped = ctx.Err(); stopped == nil {
			_, stopped = sinks[section].Write(data)
		}
		done += len(data)
		progress.Report("merging", done, int(size))
		return stopped
	})
	for part := 1; part <= p.parts; part++ {
		err := p.withPart(part, func(file *sfx.File) error {
			err := file.Scan(framesTag, joiner.Add)
			if errors.Is(err, arrays.ErrFrames) {
				return sfx.Damaged("%w", err)
			}
			return err
		})
		if err != nil {
			return cmp.Or(stopped, err)
		}
	}
	progress.Report("merging", int(size), int(size))
	return nil
}
