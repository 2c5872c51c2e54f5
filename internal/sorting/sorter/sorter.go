// Package sorter is the way in to the suffix sorters: it picks one for a text
// and a job, and yields the rows as a stream (Rows) or as whole arrays (Arrays).
//
// By default a text that is rich in short tandem runs goes to package periodic, one
// that is mostly copies to package phrases, any other to package cover, and one
// whose sample does not fit in memory to package external.
// A whole suffix array of letters wider than DNA's has two more ways: recoded.go
// and induced.go. classic.go runs the textbook sorters when they are asked for.
package sorter

import (
	"context"
	"errors"
	"math"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/cover"
	"github.com/suffixer/suffixer/internal/sorting/external"
	"github.com/suffixer/suffixer/internal/sorting/periodic"
	"github.com/suffixer/suffixer/internal/sorting/phrases"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Rows gives every row of text to visit, in order. The default algorithm takes
// a text of copies by its phrases, and moves to the disk if its sample does not fit in memory.
func Rows(ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	switch {
	case opts.Algorithm == run.Cover:
		return coverRows(ctx, text, opts, visit)
	case opts.Algorithm == run.External:
		return external.Rows(ctx, text, opts, visit)
	case text.Len() < math.MaxInt32/2:
		return wholeRows[int32](ctx, text, opts, visit)
	}
	return wholeRows[int64](ctx, text, opts, visit)
}

// LeastMemory returns bytes in which the default algorithm sorts n positions,
// beside the text, with a share left for the visitor.
func LeastMemory(n int) int64 { return external.LeastMemory(n)*4/3 + 2<<20 }

// repetitiveRows tries the sorters for texts of short tandem runs and of copies,
// and returns rows.ErrUnsuited if the text is neither.
func repetitiveRows(ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	if err := periodic.Rows(ctx, text, opts, visit); !errors.Is(err, rows.ErrUnsuited) {
		return err
	}
	return phrases.Rows(ctx, text, opts, visit)
}

func coverRows(ctx context.Context, text *packed.Text, opts rows.Options, visit rows.Visitor) error {
	if err := repetitiveRows(ctx, text, opts, visit); !errors.Is(err, rows.ErrUnsuited) {
		return err
	}
	s, err := cover.New(ctx, text, opts)
	if err == nil {
		return s.Rows(ctx, visit)
	}
	// A small text needs less in memory than the buffers of a sort on disk.
	if inMemory, ok := errors.AsType[*run.MemoryError](err); ok {
		onDisk := external.Rows(ctx, text, opts, visit)
		if also, ok := errors.AsType[*run.MemoryError](onDisk); !ok || also.Need < inMemory.Need {
			return onDisk
		}
	}
	return err
}
