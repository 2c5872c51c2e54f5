package repeats

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/suffixer/suffixer/internal/store/genome"
)

// A TooManyError refuses an answer that has more rows than were allowed.
type TooManyError struct {
	Rows, MaxRows int
	MinLength     int // the smallest that would fit

	what string
}

func (e *TooManyError) Error() string {
	return fmt.Sprintf("%d %s are more than the %d allowed; %d is the smallest minimum length that fits", e.Rows, e.what, e.MaxRows, e.MinLength)
}

// A quota is the options that Pairs and Families share, with their defaults.
type quota struct {
	minLength, top, maxRows int
}

func newQuota(g *genome.Genome, minLength, top, maxRows int) (quota, error) {
	if err := genome.Require(g); err != nil {
		return quota{}, err
	}
	switch {
	case minLength < 0 || top < 0 || maxRows < 0:
		return quota{}, errors.New("MinLength, Top and MaxRows cannot be negative")
	case top > 0:
		minLength = max(minLength, 1)
	}
	return quota{cmp.Or(minLength, 20), top, cmp.Or(maxRows, 50_000_000)}, nil
}

// attempts returns the minimum lengths to try in turn. Most genomes have enough
// long repeats to fill a short list, and those are found without a full sort.
func (q quota) attempts(g *genome.Genome) []int {
	const long, lettersPerLongRepeat = 200, 2000
	if q.top > 0 && q.minLength < long && q.top < g.Text().Len()/lettersPerLongRepeat {
		return []int{long, q.minLength}
	}
	return []int{q.minLength}
}

// from starts a count of results from minLength on, in which a row weighs unit.
func (q quota) from(minLength, unit int) *lengthCount {
	return &lengthCount{quota: q, unit: unit, floor: minLength, long: map[int]int{}}
}

// A lengthCount counts results by their length. Under a top, its floor rises to
// the greatest length that still leaves enough of them.
type lengthCount struct {
	quota
	unit  int
	floor int
	total int // from the floor up
	short []int
	long  map[int]int // lengths that are too scattered for short
	adds  int
}

func (c *lengthCount) add(length, weight int) {
	if length < c.floor {
		return
	}
	c.adds++
	if length >= len(c.short) && length < 4*c.adds+1024 {
		c.short = append(c.short, make([]int, length+1-len(c.short))...)
	}
	if length < len(c.short) {
		c.short[length] += weight
	} else {
		c.long[length] += weight
	}
	c.total += weight
	for c.top > 0 && (c.total-c.at(c.floor))/c.unit >= c.top {
		c.total -= c.at(c.floor)
		c.floor++
	}
}

func (c *lengthCount) at(length int) int {
	if length < len(c.short) {
		return c.short[length] + c.long[length]
	}
	return c.long[length]
}

func (c *lengthCount) rows() int { return c.total / c.unit }

// full reports whether no shorter result can be among the top.
func (c *lengthCount) full() bool { return c.top > 0 && c.rows() >= c.top }

func (c *lengthCount) tooMany() bool {
	return c.rows() > c.maxRows && (c.top == 0 || c.top > c.maxRows)
}

// refusal returns a *TooManyError if there are too many rows.
func (c *lengthCount) refusal(what string) error {
	if !c.tooMany() {
		return nil
	}
	err := &TooManyError{Rows: c.rows(), MaxRows: c.maxRows, MinLength: c.floor, what: what}
	if c.top > 0 {
		err.Rows = min(err.Rows, c.top)
	}
	for left := c.total; left/c.unit > c.maxRows; err.MinLength++ {
		left -= c.at(err.MinLength)
	}
	return err
}
