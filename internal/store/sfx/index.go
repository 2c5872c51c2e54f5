package sfx

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// An Index is an open index file: the genome.Store of its contents.
type Index struct {
	*File
	Name     string // for messages
	Meta     Meta
	Verified bool
	reader   *arrays.Reader
}

// OpenIndex takes over a regular file. Unless it is to verify the file, it reads
// only the header and the records. Its errors do not name the file.
func OpenIndex(ctx context.Context, file *os.File, name string, verify bool, job run.Job) (genome.Contents, error) {
	f, err := NewFile(file, IndexFile)
	if err != nil {
		return genome.Contents{}, err
	}
	contents, err := (&Index{File: f, Name: name, Verified: verify}).open(ctx, job)
	if err != nil {
		return genome.Contents{}, errors.Join(err, f.Close())
	}
	return contents, nil
}

func (x *Index) open(ctx context.Context, job run.Job) (contents genome.Contents, err error) {
	if x.Meta, err = x.ReadMeta(); err != nil {
		return contents, err
	}
	if x.reader, err = x.File.Rows(x.Meta.Layout()); err != nil {
		return contents, err
	}
	if contents, err = x.ReadContents(x.Meta, job.Memory.ForInput()); err != nil {
		return contents, err
	}
	contents.Sources, contents.Store = []string{x.Name}, x
	if x.Verified {
		err = x.Verify(ctx, job)
	}
	return contents, err
}

// Intact verifies the index that a genome came from, unless there is none or
// that was done when it was opened.
func Intact(ctx context.Context, job run.Job, g *genome.Genome) error {
	x, ok := g.Store().(*Index)
	if !ok || x.Verified {
		return nil
	}
	return x.Blame(x.Verify(ctx, job))
}

// Blame names the file in an error that its bytes caused.
func (x *Index) Blame(err error) error {
	if errors.Is(err, arrays.ErrBlocks) {
		err = Damaged("%w", err)
	}
	if errors.Is(err, ErrDamaged) {
		return fmt.Errorf("%s: %w", x.Name, err)
	}
	return err
}

// Changed is that of the File, with its name.
func (x *Index) Changed(faulted bool) error { return x.Blame(x.File.Changed(faulted)) }

// Close is that of the File, with its name.
func (x *Index) Close() error { return x.Blame(x.File.Close()) }

// Reader returns a new reader of the arrays.
func (x *Index) Reader() *arrays.Reader { return x.reader.Clone() }

// Rows streams the stored rows through a small buffer.
func (x *Index) Rows(ctx context.Context, opts rows.Options, visit rows.Visitor) error {
	if err := opts.Memory.Take(arrays.ReaderBytes, "reading the rows"); err != nil {
		return err
	}
	err := x.Reader().Stream(ctx, opts.MinLCP, visit)
	if errors.Is(err, arrays.ErrBlocks) {
		return x.Blame(err)
	}
	return err
}

// Arrays maps the arrays. Searches may bring all of them into memory, so a cap
// that the caller has set must hold them.
func (x *Index) Arrays(budget run.Budget) (*arrays.Arrays, error) {
	sections, err := x.Map(budget, "searching the index", arrayTags[:]...)
	if err != nil {
		return nil, err
	}
	return arrays.FromSections(x.Meta.Layout(), arrays.Sections(sections))
}
