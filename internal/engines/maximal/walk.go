// Package maximal finds maximal pairs, and the maximal repeats that are their
// sequences, in a stream of rows.
//
// The rows that share their first d letters, and no more, are a node of depth d
// (an LCP interval: Abouelhoda, Kurtz and Ohlebusch, 2004). Two rows under
// different children of a node differ after d letters; if the letters before
// them differ too, they are a maximal pair. A tally of those letters under each
// node therefore counts the pairs of every length in O(n) time without listing
// any, and the rows that have pairs can be kept to list them later.
package maximal

import (
	"context"
	"unsafe"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Class is the code of the letter before a row, or Barrier, plus Second if
// the row is on a Walk's second side.
type Class uint8

// The parts of a Class.
const (
	Barrier Class = 31
	Second  Class = 32
)

// Letter drops the side.
func (c Class) Letter() Class { return c & (Second - 1) }

// A Row is a start in the text.
type Row struct {
	Pos  int
	rest int
}

// LCP returns what the row shares with the one above it.
func (r Row) LCP() int { return r.rest >> 8 }

// Class returns the row's class.
func (r Row) Class() Class { return Class(r.rest) }

// A Node is valid only while it is being visited.
type Node struct {
	Depth    int
	Parent   int // the parent's depth, or 0 if that is below the floor
	From, To int // its rows, as Walk.Rows numbers them
	Pos      int // of one of them
	Below    int // the sum of what the visits to its children returned
	Classes  []Class
	Count    [2 * Second]int // of its rows in each of Classes; 0 elsewhere
}

// Pairs counts the pairs of the node's rows that differ in the letter before:
// within the first side, and across the sides.
func (n *Node) Pairs() (within, across int) {
	first, second := 0, 0
	for _, c := range n.Classes {
		count := n.Count[c]
		if c >= Second {
			second += count
			continue
		}
		first += count
		if c != Barrier {
			within -= count * (count - 1) / 2
			across -= count * n.Count[c|Second]
		}
	}
	return within + first*(first-1)/2, across + first*second
}

// A Walk visits the nodes of a text that are at least Floor deep, children
// first. A cluster is such a node with no other above it.
type Walk struct {
	Text *genome.View
	// Floor is at least 1. Visit may raise it.
	Floor int
	// The second side is the positions from SecondFrom up to SecondTo.
	SecondFrom, SecondTo int
	Visit                func(*Node) int
	// Rows are those of the clusters for which Keep was called, and of the one
	// being walked. The first row of each has an LCP of 0. Run makes the spool.
	Rows *run.Spool[Row]

	kept      int
	largest   int // of the kept clusters
	keep      bool
	forgotten bool
	previous  Row
	open      []frame
	tallies   []tally // of the finished children of each open node in turn
	node      Node
	classes   []Class
	links     []link // for a Lister
	window    []Row  // for rows from the scratch file
}

type frame struct{ depth, from, tallies, below int }

// A tally is a count above a Class.
type tally int

// Keep asks, during a visit, that the cluster stay in Rows.
func (w *Walk) Keep() { w.keep = true }

// Forget empties Rows for good, so that the rest of the walk only counts.
func (w *Walk) Forget() {
	w.Rows.Reset()
	w.Rows.Items, w.kept, w.forgotten = nil, 0, true
}

// RowsOf returns the rows of the node that is being visited.
func (w *Walk) RowsOf(n *Node) []Row {
	return w.Rows.Items[n.From-w.Rows.Spilled : n.To-w.Rows.Spilled]
}

// windowRows are read from a scratch file at a time, beside the largest cluster.
const windowRows = 1 << 13

// ListBytes returns the memory that it takes to list the pairs of the rows.
func (w *Walk) ListBytes() int64 {
	return w.windowBytes() + int64(w.largest)*int64(unsafe.Sizeof(link{}))
}

func (w *Walk) windowBytes() int64 {
	return min(w.Rows.LoadBytes(), int64(w.largest+windowRows)*int64(unsafe.Sizeof(Row{})))
}

// rowsBetween returns kept rows, which last until the next call. They are at most
// windowRows more than a cluster has. The caller has taken windowBytes.
func (w *Walk) rowsBetween(from, to int) ([]Row, error) {
	if w.window == nil && w.Rows.Spilled > 0 {
		w.window = make([]Row, min(w.largest+windowRows, w.Rows.Len()))
	}
	return w.Rows.Slice(w.window, from, to)
}

// clusters gives visit the runs of kept rows that share at least minLength letters.
func (w *Walk) clusters(minLength int, visit func([]Row) error) error {
	for from, end := 0, w.Rows.Len(); from < end; {
		to := end
		if from < w.Rows.Spilled {
			to = min(from+w.largest+windowRows, end)
		}
		rows, err := w.rowsBetween(from, to)
		if err != nil {
			return err
		}
		// The last cluster may go on, and waits for the next window.
		for whole := to == end; !whole; rows = rows[:len(rows)-1] {
			whole = rows[len(rows)-1].LCP() == 0
		}
		for cluster := range Clusters(rows, minLength) {
			if err := visit(cluster); err != nil {
				return err
			}
		}
		from += len(rows)
	}
	return nil
}

// Run sorts the text and walks it. Unless it fails, close Rows afterwards.
func (w *Walk) Run(ctx context.Context, job run.Job) error {
	w.Rows = run.NewSpool[Row](job, holdingCopies)
	err := Scan{
		Floor: &w.Floor, RowBytes: int64(unsafe.Sizeof(frame{}) + unsafe.Sizeof(tally(0)) + unsafe.Sizeof(Row{})),
		Held:    func() int { return max(len(w.tallies), w.Rows.Len()-w.kept) },
		Reserve: func(n int) error { return w.reserve(job.Memory, n) },
		Visit:   func(block rows.Block) error { w.block(block); return nil },
	}.Run(ctx, job, w.Text)
	if err != nil {
		w.Rows.Close()
	} else if len(w.open) > 0 {
		w.close(0)
	}
	w.open, w.tallies = nil, nil
	return err
}

func (w *Walk) reserve(budget run.Budget, n int) (err error) {
	if w.open, err = run.Grow(budget, w.open, n, holdingCopies); err != nil {
		return err
	}
	if w.tallies, err = run.Grow(budget, w.tallies, n, holdingCopies); err != nil || w.forgotten {
		return err
	}
	return w.Rows.Grow(n, w.kept)
}

func (w *Walk) block(block rows.Block) {
	w.classify(block)
	for i, pos := range block.Pos {
		row, shared := Row{pos, int(w.classes[i])}, block.LCP[i]
		if shared < w.Floor {
			if len(w.open) > 0 {
				w.close(0)
			}
			w.previous = row
			continue
		}
		if len(w.open) == 0 {
			w.add(w.previous)
		}
		w.close(shared)
		row.rest |= shared << 8
		w.add(row)
	}
}

// classify loads every letter before any is used: the misses then overlap.
func (w *Walk) classify(block rows.Block) {
	if cap(w.classes) < len(block.Pos) {
		w.classes = make([]Class, len(block.Pos))
	}
	text, classes, last := w.Text.Packed(), w.classes[:len(block.Pos)], len(block.Pos)-1
	for i, pos := range block.Pos {
		if i < last && max(block.LCP[i], block.LCP[i+1]) < w.Floor {
			continue
		}
		class := Barrier
		if pos > 0 && !text.Barrier(pos-1) {
			class = Class(text.At(pos - 1))
		}
		var side Class
		if uint(pos-w.SecondFrom) < uint(w.SecondTo-w.SecondFrom) {
			side = Second
		}
		classes[i] = class | side
	}
}

func (w *Walk) add(row Row) {
	w.node.Pos = row.Pos
	w.tallies = append(w.tallies, 1<<8|tally(row.Class()))
	if !w.forgotten {
		w.Rows.Items = append(w.Rows.Items, row)
	}
}

// close visits the open nodes that are deeper than depth, and leaves one of
// that depth open above them. A depth of 0 ends the cluster.
func (w *Walk) close(depth int) {
	child := frame{from: w.Rows.Len() - 1, tallies: len(w.tallies) - 1}
	for top := len(w.open) - 1; top >= 0 && w.open[top].depth >= depth; top-- {
		w.open[top].below += child.below
		if w.open[top].depth == depth {
			return
		}
		child, w.open = w.open[top], w.open[:top]
		parent := depth
		if top > 0 {
			parent = max(parent, w.open[top-1].depth)
		}
		child.below = w.visit(child, parent)
	}
	if depth > 0 {
		child.depth = depth
		w.open = append(w.open, child)
		return
	}
	if w.keep {
		w.kept, w.largest = w.Rows.Len(), max(w.largest, w.Rows.Len()-w.kept)
	}
	w.Rows.Items, w.tallies, w.keep = w.Rows.Items[:w.kept-w.Rows.Spilled], w.tallies[:0], false
}

// visit adds up the tallies of a node's children, and leaves the sums in their
// place.
func (w *Walk) visit(f frame, parent int) (result int) {
	n := &w.node
	n.Depth, n.Parent, n.From, n.To, n.Below, n.Classes = f.depth, parent, f.from, w.Rows.Len(), f.below, n.Classes[:0]
	for _, t := range w.tallies[f.tallies:] {
		class := Class(t) % (2 * Second)
		if n.Count[class] == 0 {
			n.Classes = append(n.Classes, class)
		}
		n.Count[class] += int(t >> 8)
	}
	if f.depth >= w.Floor {
		result = w.Visit(n)
	}
	w.tallies = w.tallies[:f.tallies]
	for _, class := range n.Classes {
		w.tallies = append(w.tallies, tally(n.Count[class])<<8|tally(class))
		n.Count[class] = 0
	}
	return result
}
