package outfile

import (
	"io"
	"os"

	"github.com/suffixer/suffixer/internal/run"
)

// mostWithheld bounds the scratch file. A longer output is passed on as it comes.
const mostWithheld = 256 << 20

// A Withheld keeps the start of an output in a scratch file, so that a job which
// is refused halfway can leave a stream as empty as it would leave a file.
type Withheld struct {
	out     io.Writer
	scratch *os.File // nil once it was passed on or dropped
	size    int64
}

// Withhold returns a writer to out, with its scratch file in dir. Where there is
// no room for one, nothing is withheld.
func Withhold(out io.Writer, dir string) *Withheld {
	scratch, _ := run.TempFile(dir)
	return &Withheld{out: out, scratch: scratch}
}

func (w *Withheld) Write(p []byte) (int, error) {
	if w.scratch != nil && w.size+int64(len(p)) <= mostWithheld {
		if n, err := w.scratch.Write(p); err == nil {
			w.size += int64(n)
			return n, nil
		}
	}
	if err := w.Release(); err != nil {
		return 0, err
	}
	return w.out.Write(p)
}

// Release passes on what was withheld.
func (w *Withheld) Release() error {
	if w.scratch == nil {
		return nil
	}
	defer w.Discard()
	_, err := io.Copy(w.out, io.NewSectionReader(w.scratch, 0, w.size))
	return err
}

// Discard drops what was withheld.
func (w *Withheld) Discard() {
	if w.scratch != nil {
		_ = w.scratch.Close() // its bytes are of no further use
		w.scratch = nil
	}
}
