package genome

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/suffixer/suffixer/internal/run"
)

// ErrClosed is the answer to every question on a genome that was closed.
var ErrClosed = errors.New("the genome is closed")

var errNone = errors.New("no genome was given")

// Require returns an error unless there are genomes, each made by New and still
// open, and all of one alphabet. It guards the library against nil and zero values.
func Require(genomes ...*Genome) error {
	if len(genomes) == 0 {
		return errNone
	}
	for _, g := range genomes {
		switch {
		case g == nil || g.Text() == nil:
			return errNone
		case g.Closed():
			return ErrClosed
		case g.Alphabet() != genomes[0].Alphabet():
			return errors.New("DNA cannot be compared with protein")
		}
	}
	return nil
}

// closedBit lies above any count of users.
const closedBit = 1 << 62

// Closed reports whether Close was called.
func (g *Genome) Closed() bool { return g.users.Load() >= closedBit }

// Close refuses all further questions. The index file, whose pages a running
// question may be reading, is closed as soon as no question holds the genome.
func (g *Genome) Close() error {
	if g.users.Or(closedBit)%closedBit == 0 && g.store != nil {
		return g.store.Close()
	}
	return nil
}

// Hold checks the genomes as Require does, and keeps their texts and rows
// readable until Release, even if they are closed meanwhile. Every public call
// that reads either must hold its genomes, through Use or Ask.
func Hold(genomes ...*Genome) error {
	if err := Require(genomes...); err != nil {
		return err
	}
	for i, g := range genomes {
		for held := false; !held; {
			users := g.users.Load()
			if users >= closedBit {
				Release(genomes[:i]...)
				return ErrClosed
			}
			held = g.users.CompareAndSwap(users, users+1)
		}
	}
	return nil
}

// Release ends a Hold that succeeded.
func Release(genomes ...*Genome) {
	for _, g := range genomes {
		if g.users.Add(-1) == closedBit && g.store != nil {
			_ = g.store.Close() // it was only read, and Close has long returned
		}
	}
}

// Use holds the genomes while do reads them. If the index file of one is
// overwritten meanwhile, it returns that in place of do's result, panic or fault.
func Use(do func() error, genomes ...*Genome) error {
	if err := Hold(genomes...); err != nil {
		return err
	}
	defer Release(genomes...)
	err := run.Guard(do, func() error { return changed(true, genomes) })
	return cmp.Or(changed(false, genomes), err)
}

// Peek is Use for a call that is too short to pay for a look at the file, and
// that has no error to return. The next question, or Close, tells of a fault.
func (g *Genome) Peek(do func()) {
	if Hold(g) != nil {
		return
	}
	defer Release(g)
	_ = run.Guard(func() error { do(); return nil }, func() error { return changed(true, []*Genome{g}) })
}

func changed(faulted bool, genomes []*Genome) (err error) {
	for _, g := range genomes {
		if g.store != nil {
			err = cmp.Or(err, g.store.Changed(faulted))
		}
	}
	return err
}

// Ask turns a search into the iterator that public questions return. Each time
// that the iterator is read, it holds the genomes and runs the search, which
// must return once yield gives false; what it then returns is ignored. A failure,
// a cancelled context or a Close is the last pair, never just a short result.
func Ask[T any](ctx context.Context, search func(yield func(T) bool) error, genomes ...*Genome) iter.Seq2[T, error] {
	return Iterate(ctx, func(yield func(T) bool) error {
		// A result of a dry run is about a stand-in. The command reports the refusal.
		return search(func(result T) bool { return run.DryRun() == nil && yield(result) })
	}, genomes...)
}

// Iterate is Ask for what is not an answer, such as batches of input. A dry run gets them too.
func Iterate[T any](ctx context.Context, search func(yield func(T) bool) error, genomes ...*Genome) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		var zero T
		if err := Hold(genomes...); err != nil {
			yield(zero, err)
			return
		}
		defer Release(genomes...)
		stopped := false
		proceed := func() bool {
			if stopped {
				return false
			}
			err := ctx.Err()
			for _, g := range genomes {
				if g.Closed() {
					err = ErrClosed
				}
			}
			if stopped = err != nil; stopped {
				yield(zero, err)
			}
			return !stopped
		}
		if !proceed() {
			return
		}
		inLoop := false
		err := run.Guard(func() error {
			return search(func(result T) bool {
				inLoop = true
				stopped = !proceed() || !yield(result, nil)
				inLoop = false
				return !stopped
			})
		}, func() error {
			if err := changed(true, genomes); !inLoop {
				return err
			}
			return nil // Go lets no iterator recover from a panic of the loop's body
		})
		if stopped {
			return
		}
		if err = cmp.Or(changed(false, genomes), err); err != nil {
			yield(zero, err)
		}
	}
}
