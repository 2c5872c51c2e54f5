package index

import (
	"github.com/suffixer/suffixer/internal/files/seqio"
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

// A MemoryError says that a job does not fit. Its field Step says what did not,
// such as "sorting". Limit is the limit that it met, and Need a value of that limit
// which is enough, both in bytes. Where Limit equals Options.Memory, the job can be
// run again with Need in its place. Growing is set if results of unknown number
// outgrew the limit, and Need is then only the next value to try.
type MemoryError = run.MemoryError

// An InputError says that a file cannot be read or holds something wrong, as
// "FILE:LINE: what is wrong". Its fields are File, Line (from 1, or 0 if the
// fault is in no one line) and Err, the cause.
type InputError = seqio.InputError
