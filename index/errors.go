package index

import (
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/store/sfx"
)

var (
	// ErrDamaged is wrapped by every error that blames the bytes of an index
	// file, a plan or a part.
	ErrDamaged = sfx.ErrDamaged
	// ErrClosed is the answer to any question on a genome after its Close.
	ErrClosed = genome.ErrClosed
)

// A *MemoryError says that a job does not fit. Limit is the limit that it met,
// and Need a value of that limit which is enough, both in bytes. Where the limit
// is Options.Memory, the job can be run again with Need in its place.
type MemoryError = run.MemoryError
