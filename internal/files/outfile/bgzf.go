package outfile

import (
	"io"

	"github.com/biogo/hts/bgzf"
)

// A BGZF compresses to blocked gzip. Its blocks are always full, so its bytes
// depend neither on the threads nor on how the data were cut into writes.
type BGZF struct {
	out    *bgzf.Writer
	block  []byte
	stored *storedError
}

// NewBGZF returns a BGZF that writes to w. Close it.
func NewBGZF(w io.Writer, threads int) *BGZF {
	stored := &storedError{w: w, failed: make(chan struct{})}
	return &BGZF{out: bgzf.NewWriter(stored, threads), block: make([]byte, 0, bgzf.BlockSize), stored: stored}
}

// Write compresses p. An error may come from an earlier call's bytes.
func (z *BGZF) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		n := min(len(rest), bgzf.BlockSize-len(z.block))
		z.block, rest = append(z.block, rest[:n]...), rest[n:]
		if len(z.block) == bgzf.BlockSize {
			if err := z.passBlock(); err != nil {
				return 0, err
			}
		}
	}
	return len(p), nil
}

func (z *BGZF) passBlock() error {
	_, err := z.out.Write(z.block)
	z.block = z.block[:0]
	if err != nil {
		return err
	}
	return z.stored.get()
}

// Close writes the last block and the end marker. It does not close w.
func (z *BGZF) Close() error {
	passErr := z.passBlock()
	if err := z.out.Close(); err != nil {
		return err
	}
	if passErr != nil {
		return passErr
	}
	return z.stored.get()
}

// storedError hides a failed write from bgzf.Writer, which can hang after one.
type storedError struct {
	w      io.Writer
	err    error
	failed chan struct{} // closed once err is set
}

func (s *storedError) Write(p []byte) (int, error) {
	if s.err == nil {
		if _, s.err = s.w.Write(p); s.err != nil {
			close(s.failed)
		}
	}
	return len(p), nil
}

func (s *storedError) get() error {
	select {
	case <-s.failed:
		return s.err
	default:
		return nil
	}
}
