package index

import (
	"io"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/suffix"
)

// Options say how a genome is read and sorted. The zero value is ready to use.
// Only Alphabet, FullNames, KeepCase and the circles can change an answer.
type Options struct {
	Alphabet        alphabet.Alphabet
	Circular        bool     // every record is a circle
	CircularRecords []string // these records are circles; an entry that is no record's name is split at commas
	// FullNames names a record by its whole header, with _ for each run of blanks.
	// That name is then its header too.
	FullNames bool
	// KeepCase makes Genome.AppendLetters give the input's lower case, which
	// changes no match. An index holds no case, and is refused.
	KeepCase bool

	Algorithm suffix.Algorithm
	Cover     int    // the difference cover's period, 3 to 4096; 0 chooses one
	Threads   int    // 0: as many as the process has CPUs
	Memory    int64  // a cap on each call's bytes, the genome's included, but not the program's own; 0: the system's
	TempDir   string // for scratch files; "": the system's
	NoVerify  bool   // open an index without reading it against its checksums

	Stdin io.Reader // what the path "-" reads; nil: os.Stdin

	// Warn, if set, is told what was skipped or assumed in the input.
	Warn func(message string)
	// Progress, if set, is told during long work on the genome that done of
	// total units of a phase are finished. total is 0 when it is not known.
	Progress func(phase string, done, total int)
}
