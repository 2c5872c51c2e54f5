// Package rows is what sorters and their consumers agree on.
//
// A row stands for the suffix from one letter up to the following barrier.
// Suffixes compare code by code; one that ends sorts first, and a tie goes to
// the lower position. A row's LCP is what it shares with the row above.
package rows

import (
	"errors"

	"github.com/suffixer/suffixer/internal/run"
)

// ErrUnsuited comes from a sorter for one kind of text, if the text is of another
// kind or the sorter's tables do not fit in memory. No row has been given by then.
var ErrUnsuited = errors.New("the text is not suited to this sorter")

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

// Options say which rows are wanted, and how to sort. The zero value gives the defaults.
type Options struct {
	run.Job

	// MinLCP allows a source to leave out rows that share fewer letters than
	// this with both neighbours, and to lower any LCP that is below it.
	MinLCP int

	// SkipLCP allows package cover to give any LCP values. Others build on its LCPs,
	// and must not be asked this.
	SkipLCP bool
}
