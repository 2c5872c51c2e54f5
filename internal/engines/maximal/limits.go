package maximal

import "github.com/suffixer/suffixer/internal/store/genome"

// Limits bound an answer.
type Limits struct {
	MinLength int // at least 1
	Top       int // if set, only this many results, the longest first
	MaxRows   int
}

// A TooManyError refuses an answer that has more rows than MaxRows.
type TooManyError struct {
	Rows, MaxRows int // Rows is 0 if the question was hopeless, and MinLength an estimate
	MinLength     int // the smallest that would fit
}

func (e *TooManyError) Error() string { return "the answer has too many rows" }

// attempts returns the minimum lengths to try in turn. Most genomes have enough
// long repeats to fill a short list, and those are found without a full sort.
func (l Limits) attempts(g *genome.Genome) []int {
	const long, lettersPerLongRepeat = 200, 2000
	if l.Top > 0 && l.MinLength < long && l.Top < g.Text().Len()/lettersPerLongRepeat {
		return []int{long, l.MinLength}
	}
	return []int{l.MinLength}
}

// histogram starts a count of results from minLength on, in which a row weighs unit.
func (l Limits) histogram(minLength, unit int) *histogram {
	return &histogram{Limits: l, unit: unit, floor: minLength, long: map[int]int{}}
}

// A histogram counts results by their length. Under a top, its floor rises to
// the greatest length that still leaves enough of them.
type histogram struct {
	Limits
	unit  int
	floor int
	total int // from the floor up
	short []int
	long  map[int]int // lengths that are too scattered for short
	adds  int
}

func (c *histogram) add(length, weight int) {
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
	for c.Top > 0 && (c.total-c.at(c.floor))/c.unit >= c.Top {
		c.total -= c.at(c.floor)
		c.floor++
	}
}

func (c *histogram) at(length int) int {
	if length < len(c.short) {
		return c.short[length] + c.long[length]
	}
	return c.long[length]
}

func (c *histogram) rows() int { return c.total / c.unit }

// full reports whether no shorter result can be among the top.
func (c *histogram) full() bool { return c.Top > 0 && c.rows() >= c.Top }

func (c *histogram) tooMany() bool {
	return c.rows() > c.MaxRows && (c.Top == 0 || c.Top > c.MaxRows)
}

// refusal returns a *TooManyError if there are too many rows.
func (c *histogram) refusal() error {
	if !c.tooMany() {
		return nil
	}
	err := &TooManyError{Rows: c.rows(), MaxRows: c.MaxRows, MinLength: c.smallestThatFits()}
	if c.Top > 0 {
		err.Rows = min(err.Rows, c.Top)
	}
	return err
}

func (c *histogram) smallestThatFits() int {
	length := c.floor
	for left := c.total; left/c.unit > c.MaxRows; length++ {
		left -= c.at(length)
	}
	return length
}
