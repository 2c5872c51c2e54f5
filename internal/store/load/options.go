package load

import (
	"fmt"
	"io"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/suffix"
)

// Options are index.Options, which documents them: convert with Options(opts).
type Options struct {
	Alphabet        alphabet.Alphabet
	Circular        bool
	CircularRecords []string
	FullNames       bool
	KeepCase        bool
	Algorithm       suffix.Algorithm
	Cover           int
	Threads         int
	Memory          int64
	TempDir         string
	NoVerify        bool
	Stdin           io.Reader
	Warn            func(message string)
	Progress        func(phase string, done, total int)
}

func (o *Options) validate() error {
	switch {
	case o.Alphabet > alphabet.Protein:
		return fmt.Errorf("there is no alphabet %d", o.Alphabet)
	case o.Algorithm > suffix.External:
		return fmt.Errorf("there is no algorithm %d", o.Algorithm)
	case o.Cover != 0 && (o.Cover < 3 || o.Cover > 4096):
		return fmt.Errorf("the cover's period must be from 3 to 4096, not %d", o.Cover)
	case o.Threads < 0:
		return fmt.Errorf("the number of threads cannot be %d", o.Threads)
	case o.Memory < 0:
		return fmt.Errorf("the cap on memory cannot be %d", o.Memory)
	}
	return nil
}

// Job begins a job that runs as the options say.
func (o *Options) Job() run.Job {
	return run.Job{
		Algorithm: run.Algorithm(o.Algorithm), Period: o.Cover, Threads: o.Threads,
		Memory: run.NewBudget(o.Memory, 0), TempDir: o.TempDir, Progress: o.Progress,
	}
}
