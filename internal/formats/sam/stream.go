package sam

import (
	"cmp"
	"io"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/files/outfile"
)

// Write writes a whole file to out: the header, and then what body writes, which
// is the output of Append. BAM is compressed by so many threads.
func (e *Encoder) Write(out io.Writer, threads int, body func(io.Writer) error) (err error) {
	if e.format == BAM {
		gate := &gate{w: out}
		compressor := outfile.NewBGZF(gate, threads)
		out = compressor
		defer func() {
			gate.shut.Store(err != nil)
			err = cmp.Or(err, compressor.Close())
		}()
	}
	if len(e.header) > 0 {
		if _, err := out.Write(e.header); err != nil {
			return err
		}
	}
	return body(out)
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
