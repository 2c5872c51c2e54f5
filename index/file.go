package index

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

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
	if err := genome.Hold(g.inner()); err != nil {
		return err
	}
	defer genome.Release(g.inner())
	inner := g.inner()
	return sfx.Save(ctx, path, inner.Options().TempDir, func(file io.WriterAt) error {
		// Damage must not come by new checksums.
		if err := sfx.Intact(ctx, inner); err != nil {
			return err
		}
		return sfx.WriteIndex(ctx, file, inner, arrays.NewLayout(inner.Text(), g.Alphabet().Size()), inner.Rows)
	})
}

// Check proves that the index file which the genome came from is intact, and
// that it holds every suffix once, in order, with the right LCP value. It shares
// no code with the sorters. It takes O(n) time, and no memory but the text and a
// few megabytes a thread.
func (g *Genome) Check(ctx context.Context) error {
	if err := genome.Hold(g.inner()); err != nil {
		return err
	}
	defer genome.Release(g.inner())
	inner := g.inner()
	file, ok := inner.Store().(*sfx.Index)
	if !ok {
		return fmt.Errorf("%s: not an index: `suffixer index` makes one", strings.Join(inner.Sources(), ", "))
	}
	if err := sfx.Intact(ctx, inner); err != nil {
		return err
	}
	err := proof.Index(ctx, inner, int(file.Meta.GC), file.Reader())
	if _, wrong := errors.AsType[proof.Fault](err); wrong {
		err = sfx.Damaged("its checksums hold, but %w", err)
	}
	return file.Blame(err)
}
