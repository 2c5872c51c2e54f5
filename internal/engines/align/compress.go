package align

import (
	"cmp"
	"io"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/files/outfile"
)

// compressed returns a writer of BGZF, and what ends it, given how the run ended.
func compressed(out io.Writer, threads int) (w io.Writer, finish func(error) error) {
	gate := &gate{w: out}
	compressor := outfile.NewBGZF(gate, threads)
	return compressor, func(err error) error {
		gate.shut.Store(err != nil)
		return cmp.Or(err, compressor.Close())
	}
}

// A gate keeps the end marker out of a BAM stream that failed, so that its
// reader can tell.
type gate struct {
	w    io.Writer
	shut atomic.Bool
}

func (g *gate) Write(p []byte) (int, error) {
	if g.shut.Load() {
		return len(p), nil
	}
	return g.w.Write(p)
}
