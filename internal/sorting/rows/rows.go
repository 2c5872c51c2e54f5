// Package rows is what sorters and their consumers agree on.
//
// A row stands for the suffix from one letter up to the following barrier.
// Suffixes compare code by code; one that ends sorts first, and a tie goes to
// the lower position. A row's LCP is what it shares with the row above.
package rows

// Int is an element of whole arrays: a position, a row, a length or a name.
type Int interface{ ~int32 | ~int64 | ~int }

// A Block is a run of neighbouring rows. Its slices have equal lengths, and are
// reused once the Visitor returns.
type Block struct {
	Pos []int
	LCP []int // LCP[0] is shared with the last row of the block before
}

// A Visitor is given every block in order, one call at a time, though not
// always from the same goroutine. Its error ends the stream.
type Visitor func(Block) error

// An Algorithm names a suffix sorter. All give the same rows.
type Algorithm uint8

// The sorters.
const (
	Cover Algorithm = iota
	DC3
	Doubling
	External
	ManberMyers
)

// Progress is told, from one goroutine at a time, that done of total units of
// a phase are finished. A total of 0 or less means that it is not known.
type Progress func(phase string, done, total int)

// Report calls p unless it is nil.
func (p Progress) Report(phase string, done, total int) {
	if p != nil {
		p(phase, done, total)
	}
}

// Options say how to sort. The zero value gives the defaults.
type Options struct {
	Algorithm Algorithm
	Period    int    // of the difference cover
	Threads   int    // 0: as many as the process has CPUs
	Memory    int64  // cap on the whole process's resident bytes; 0: the machine's
	TempDir   string // for scratch files
	Progress  Progress

	// Spare is memory that the Visitor will take while rows come, and which
	// the sorter therefore leaves free under the cap.
	Spare int64
	// MinLCP allows a source to leave out rows that share fewer letters than
	// this with both neighbours, and to lower any LCP that is below it.
	MinLCP int
}
