package rows

// BlockRows is the usual length of a Block: both slices then stay in cache.
const BlockRows = 2048

// A Batch gathers single rows into blocks for a Visitor.
type Batch struct {
	visit    Visitor
	filled   int
	pos, lcp [BlockRows]int
}

// NewBatch returns an empty Batch.
func NewBatch(visit Visitor) *Batch { return &Batch{visit: visit} }

// Add appends a row, and passes the block on when it is full.
func (b *Batch) Add(pos, lcp int) error {
	b.pos[b.filled], b.lcp[b.filled] = pos, lcp
	if b.filled++; b.filled < BlockRows {
		return nil
	}
	return b.Flush()
}

// Flush passes on the rows that are left.
func (b *Batch) Flush() error {
	n := b.filled
	if n == 0 {
		return nil
	}
	b.filled = 0
	return b.visit(Block{b.pos[:n], b.lcp[:n]})
}
