package rows

// BlockRows is the usual length of a Block: both slices then stay in cache.
const BlockRows = 2048

// A Batch gathers single rows into blocks for a Visitor.
type Batch struct {
	visit Visitor
	block Block
}

// NewBatch returns an empty Batch.
func NewBatch(visit Visitor) *Batch {
	return &Batch{visit, Block{make([]int, 0, BlockRows), make([]int, 0, BlockRows)}}
}

// Add appends a row, and passes the block on when it is full.
func (b *Batch) Add(pos, lcp int) error {
	b.block.Pos, b.block.LCP = append(b.block.Pos, pos), append(b.block.LCP, lcp)
	if len(b.block.Pos) < BlockRows {
		return nil
	}
	return b.Flush()
}

// Flush passes on the rows that are left.
func (b *Batch) Flush() error {
	if len(b.block.Pos) == 0 {
		return nil
	}
	full := b.block
	b.block = Block{full.Pos[:0], full.LCP[:0]}
	return b.visit(full)
}
