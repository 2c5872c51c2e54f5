package sfx

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/suffixer/suffixer/internal/arrays"
	"github.com/suffixer/suffixer/internal/genome"
	"github.com/suffixer/suffixer/internal/memory"
	"github.com/suffixer/suffixer/internal/rows"
)

// WriteIndex writes a genome's index to an empty file.
func WriteIndex(ctx context.Context, file io.WriterAt, g *genome.Genome, layout arrays.Layout) error {
	return WriteRows(ctx, file, IndexFile, GenomeSections(g, layout), Rows{g.Text(), layout, g.Rows}, g.Options())
}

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
func OpenIndex(ctx context.Context, file *os.File, name string, verify bool, opts rows.Options) (genome.Contents, error) {
	f, err := NewFile(file, IndexFile)
	if err != nil {
		return genome.Contents{}, err
	}
	contents, err := (&Index{File: f, Name: name, Verified: verify}).open(ctx, opts)
	if err != nil {
		return genome.Contents{}, errors.Join(err, f.Close())
	}
	return contents, nil
}

func (x *Index) open(ctx context.Context, opts rows.Options) (contents genome.Contents, err error) {
	if x.Meta, err = x.ReadMeta(); err != nil {
		return contents, err
	}
	if x.reader, err = x.File.Rows(x.Meta.Layout()); err != nil {
		return contents, err
	}
	if contents, err = x.ReadContents(x.Meta, opts.Memory); err != nil {
		return contents, err
	}
	contents.Sources, contents.Store = []string{x.Name}, x
	if x.Verified {
		err = x.Verify(ctx, opts)
	}
	return contents, err
}

// Reader returns a new reader of the arrays.
func (x *Index) Reader() *arrays.Reader { return x.reader.Clone() }

// Rows streams the stored rows through a small buffer.
func (x *Index) Rows(ctx context.Context, opts rows.Options, visit rows.Visitor) error {
	if err := memory.Require(opts.Memory, opts.Spare+arrays.ReaderBytes, "reading the rows"); err != nil {
		return err
	}
	err := x.Reader().Stream(ctx, opts.MinLCP, visit)
	if errors.Is(err, arrays.ErrBlocks) {
		return fmt.Errorf("%s: %w", x.Name, Damaged("%w", err))
	}
	return err
}

// Arrays maps the arrays. Searches may bring all of them into memory, so a cap
// that the caller has set must hold them.
func (x *Index) Arrays(opts rows.Options) (*arrays.Arrays, error) {
	sections, err := x.Map(arrayTags[:]...)
	if err != nil {
		return nil, err
	}
	if err := memory.Require(opts.Memory, 0, "searching the index"); err != nil {
		return nil, err
	}
	return arrays.FromSections(x.Meta.Layout(), arrays.Sections(sections))
}
