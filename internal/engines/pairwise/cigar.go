package pairwise

import "strconv"

// A Kind says what a column of an alignment holds.
type Kind uint8

// The kinds of column, which an extended CIGAR writes =, X, I and D.
const (
	Match     Kind = iota // equal letters
	Mismatch              // different letters, or a barrier
	Insertion             // a letter of the query only
	Deletion              // a letter of the reference only
)

// An Op is a run of columns of one kind.
type Op uint32

const longestOp = 1<<30 - 1

func newOp(kind Kind, n int) Op { return Op(n)<<2 | Op(kind) }

// Kind returns what the run's columns hold.
func (o Op) Kind() Kind { return Kind(o & 3) }

// Len returns the number of columns.
func (o Op) Len() int { return int(o >> 2) }

// Span returns how many letters of each sequence the run takes.
func (o Op) Span() (ref, query int) {
	// Kinds cannot be predicted, so they pick a bit and not a branch.
	const inRef, inQuery = ^(1 << Insertion), ^(1 << Deletion)
	return o.Len() & -(inRef >> o.Kind() & 1), o.Len() & -(inQuery >> o.Kind() & 1)
}

// A Cigar lists the columns of an alignment, run by run.
type Cigar []Op

// Append adds n columns, to the last run if that is of their kind.
func (c Cigar) Append(kind Kind, n int) Cigar {
	if last := len(c) - 1; last >= 0 && c[last].Kind() == kind {
		c, n = c[:last], n+c[last].Len()
	}
	for ; n > 0; n -= longestOp {
		c = append(c, newOp(kind, min(n, longestOp)))
	}
	return c
}

// Concat adds the columns of another Cigar.
func (c Cigar) Concat(more Cigar) Cigar {
	if len(more) == 0 {
		return c
	}
	return append(c.Append(more[0].Kind(), more[0].Len()), more[1:]...)
}

// Retreat drops at least n columns from the end, and as many more as it takes
// to end with equal letters. It returns how many letters that frees.
func (c Cigar) Retreat(n int) (rest Cigar, ref, query int) {
	for len(c) > 0 {
		last := c[len(c)-1]
		c = c[:len(c)-1]
		if n = max(n, 0); last.Kind() == Match && last.Len() > n {
			return c.Append(Match, last.Len()-n), ref + n, query + n
		}
		r, q := last.Span()
		ref, query, n = ref+r, query+q, n-last.Len()
	}
	return c, ref, query
}

// Head drops the column of the reference's n-th letter, from 0, and all after it.
func (c Cigar) Head(n int) Cigar {
	for i, op := range c {
		r, _ := op.Span()
		if r > n {
			return c[:i].Append(op.Kind(), n)
		}
		n -= r
	}
	return c
}

// Counts holds the number of columns of each Kind.
type Counts [4]int

// Counts counts the columns.
func (c Cigar) Counts() (n Counts) {
	for _, op := range c {
		n[op.Kind()] += op.Len()
	}
	return n
}

// Columns returns the number of all columns.
func (n Counts) Columns() int { return n[Match] + n[Mismatch] + n.Gaps() }

// Gaps returns the number of gap columns.
func (n Counts) Gaps() int { return n[Insertion] + n[Deletion] }

// Span returns how many letters of each sequence the columns take.
func (n Counts) Span() (ref, query int) {
	return n.Columns() - n[Insertion], n.Columns() - n[Deletion]
}

// AppendText appends the Cigar as SAM and PAF spell it, such as 30=1X8=2D40=.
func (c Cigar) AppendText(dst []byte) []byte {
	for _, op := range c {
		dst = append(strconv.AppendInt(dst, int64(op.Len()), 10), "=XID"[op.Kind()])
	}
	return dst
}

func (c Cigar) String() string { return string(c.AppendText(nil)) }

// Identity returns the percentage of an alignment's columns that are matches, or 0
// if it has none.
func Identity(matches, columns int) float64 { return 100 * float64(matches) / float64(max(columns, 1)) }
