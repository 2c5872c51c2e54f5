package load

import (
	"context"
	"fmt"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// MaxLength is the most positions in a genome: its letters, its barriers and
// one for each record. A machine's memory ends long before.
const MaxLength = 1 << 40

const (
	leastPiece = 1 << 12
	mostPiece  = 1 << 22
)

// A growingText builds a packed text whose length is not known, in pieces that
// are joined at the end. Each is cleared with the cap on memory first. A text
// that is as long as expected stays in its one piece, and is never copied.
type growingText struct {
	budget   run.Budget
	shift    uint
	expected int
	full     []*packed.Text
	inFull   int
	last     *packed.Builder
	size     int // of last
}

func (t *growingText) len() int {
	if t.last == nil {
		return t.inFull
	}
	return t.inFull + t.last.Len()
}

func (t *growingText) bytes(positions int) int64 {
	letters, stops, near := packed.Sizes(positions, t.shift)
	return int64(letters + stops + near)
}

// expect sizes the next piece, unless memory forbids it: it is only a guess.
func (t *growingText) expect(positions int) {
	if t.budget.TryTake(t.bytes(positions)) {
		t.expected = positions
	}
}

// room returns a builder that holds from 1 to want more positions as it is.
func (t *growingText) room(want int) (builder *packed.Builder, granted int, err error) {
	if t.last == nil || t.last.Len() == t.size {
		if err := t.addPiece(); err != nil {
			return nil, 0, err
		}
	}
	return t.last, min(want, t.size-t.last.Len()), nil
}

func (t *growingText) addPiece() error {
	t.closePiece()
	if t.inFull >= MaxLength {
		return fmt.Errorf("the genome is longer than the limit of %d letters", MaxLength)
	}
	if t.size, t.expected = t.expected, 0; t.size == 0 {
		t.size = min(max(t.inFull/4, leastPiece), mostPiece)
	}
	need := t.bytes(t.size)
	if t.inFull > 0 {
		// Counting the join in now refuses an endless input half as late.
		need += t.bytes(t.inFull)
	}
	if err := seqio.Require(t.budget, need); err != nil {
		return err
	}
	t.last = packed.NewBuilder(t.shift, t.size)
	return nil
}

func (t *growingText) closePiece() {
	if t.last != nil {
		t.full, t.inFull, t.last = append(t.full, t.last.Text()), t.len(), nil
	}
}

// finish returns the text, and starts a new one.
func (t *growingText) finish(ctx context.Context) (*packed.Text, error) {
	t.closePiece()
	pieces, length := t.full, t.inFull
	t.full, t.inFull = nil, 0
	if len(pieces) == 1 && t.size-length <= max(length/8, leastPiece) {
		return pieces[0], nil
	}
	if err := t.budget.Take(t.bytes(length), "the input"); err != nil {
		if len(pieces) == 1 {
			return pieces[0], nil // too roomy, but whole
		}
		return nil, err
	}
	whole := packed.NewBuilder(t.shift, length)
	for _, piece := range pieces {
		for start := 0; start < piece.Len(); start += mostPiece {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			whole.AppendText(piece, start, min(start+mostPiece, piece.Len()), packed.Forward)
		}
	}
	return whole.Text(), nil
}
