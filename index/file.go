package index

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/arrays"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/proof"
	"github.com/suffixer/suffixer/internal/store/sfx"
)

// WriteFile writes the genome's index, which Open reads back. The file appears
// whole or not at all; the path "-" is standard output. Its bytes, 5 to 7 for a
// base, depend on the headers and letters alone: circles are not stored.
//
// It costs one sort within Options.Memory, as Rows does.
func (g *Genome) WriteFile(ctx context.Context, path string) error {
	inner := g.inner()
	if err := genome.Require(inner); err != nil {
		return err
	}
	job := inner.Job()
	return sfx.SaveOf(ctx, job, inner, path, func(file io.WriterAt) error {
		return sfx.WriteIndex(ctx, job, file, inner, arrays.NewLayout(inner.Text(), g.Alphabet().Size()), inner.Rows)
	})
}

// Check proves that the index file which the genome came from is intact, and
// that it holds every suffix once, in order, with the right LCP value. It shares
// no code with the sorters. It takes O(n) time, and no memory but the text and a
// few megabytes a thread.
func (g *Genome) Check(ctx context.Context) error {
	return genome.Use(func() error { return check(ctx, g.inner().Job(), g.inner()) }, g.inner())
}

func check(ctx context.Context, job run.Job, inner *genome.Genome) error {
	file, ok := inner.Store().(*sfx.Index)
	if !ok {
		return fmt.Errorf("%s: not an index: `suffixer index` makes one", strings.Join(inner.Sources(), ", "))
	}
	if err := sfx.Intact(ctx, job, inner); err != nil {
		return err
	}
	err := proof.Index(ctx, job, inner, int(file.Meta.GC), file.Reader())
	if _, wrong := errors.AsType[proof.Fault](err); wrong {
		err = sfx.Damaged("its checksums hold, but %w", err)
	}
	return file.Blame(err)
}
