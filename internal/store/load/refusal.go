package load

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
)

// withMemoryAdvice adds a cap to try to the refusal of an input that outgrew memory,
// if the files' sizes bound their content. The cap is generous: beside the text
// it holds both strands and their sort.
func (r *reader) withMemoryAdvice(err error) error {
	small := seqio.Outgrown(err)
	if small == nil {
		return err
	}
	const perRecord = 300
	var size, records int64
	for _, path := range r.sources {
		length, count, plain := r.measure(path)
		if !plain {
			return err
		}
		size, records = size+length, records+count
	}
	need := size*5/4 + perRecord*records + sorter.LeastMemory(2*int(size))
	if r.alphabet == alphabet.Protein {
		need += size
	}
	return r.wrap(0, fmt.Errorf("%w to read and sort it", small.Plus(need)))
}

// measure counts the letters and records of a plain file.
func (r *reader) measure(path string) (size, records int64, plain bool) {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.Mode().IsRegular() {
		return 0, 0, false // a pipe cannot be read again
	}
	file, err := seqio.Open(r.ctx, path, r.fileOptions(nil))
	if err != nil {
		return 0, 0, false
	}
	defer func() { _ = file.Close() }() // it was only read
	if file.Size() == 0 || file.IsIndex() {
		return 0, 0, false
	}
	s, err := seqio.NewScanner(file)
	for err == nil {
		if err = s.Next(); err == nil {
			var letters int64
			letters, err = io.Copy(io.Discard, s)
			size, records = size+letters, records+1
		}
	}
	return size, records, errors.Is(err, io.EOF)
}
