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

// AddSteps appends n rows, whose positions fall by step as their LCPs rise by it.
func (b *Batch) AddSteps(pos, lcp, step, n int) error {
	for n > 0 {
		end := min(b.filled+n, BlockRows)
		lcps := b.lcp[b.filled:end]
		positions := b.pos[b.filled:end][:len(lcps)]
		for i := range lcps {
			positions[i], lcps[i] = pos, lcp
			pos, lcp = pos-step, lcp+step
		}
		if b.filled, n = end, n-len(lcps); end == BlockRows {
			if err := b.Flush(); err != nil {
				return err
			}
		}
	}
	return nil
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
