// Package dotplot draws the exact matches or the alignments between two genomes,
// or within one, as PNG, SVG or PDF.
//
// Draw decides what to show (choose.go), asks the public packages for it
// (search.go), and turns each result into lines on two axes (side.go, line.go,
// sort.go). Lines are binned into one byte a pixel as they come (bins.go), so a
// picture of any number of them takes the same memory. Around them go the axes,
// names and key (layout.go). Only gonum/plot's canvases are imported: its top
// package parses twelve fonts at the start of every command.
package dotplot

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"unsafe"

	"github.com/suffixer/suffixer/internal/output"
	"github.com/suffixer/suffixer/internal/pictures/scale"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// Options say what Draw draws. With neither MinLength nor MinIdentity, two genomes
// that are too distant for exact matches are aligned.
type Options struct {
	MinLength   int     // 0 picks one that gives a readable picture
	MinIdentity float64 // if set, alignments are drawn, not exact matches
	ForwardOnly bool
	SortQuery   bool // the records on the vertical axis are ordered and turned to follow the other
	Size        Size
	Format      Format
}

// Contents say what a picture shows.
type Contents struct {
	Matches     int // exact matches or alignments
	MinLength   int
	MinIdentity float64 // 0 for exact matches
	Crowded     bool    // the exact matches were too many, so it shows alignments
}

const drawing = "a picture of this size"

// Draw returns the picture of x across and y up. If they are the same Side, it
// shows a genome against itself.
func Draw(ctx context.Context, x, y *Side, opts Options) (*Picture, error) {
	s := &search{x: x, y: y, Options: opts, diagonal: diagonal(x, y)}
	s.ForwardOnly = s.ForwardOnly || x.protein()
	budget := inner(x.whole).Job(inner(y.whole)).Memory
	if err := budget.Take(s.leastMemory(), drawing); err != nil {
		return nil, err
	}
	picture, err := s.draw(ctx)
	crowded := errors.Is(err, errTooMany)
	if crowded {
		s.MinLength, s.MinIdentity = 0, distantIdentity
		picture, err = s.draw(ctx)
	}
	if err != nil {
		return nil, err
	}
	picture.Crowded = crowded
	// The search has taken memory since the first check.
	return picture, budget.Take(opts.Size.bytes(), drawing)
}

// leastMemory is asked for at once, so that a refusal comes before the search.
func (s *search) leastMemory() int64 {
	// The bins, at most half of a picture, are held while the search runs.
	need := max(s.Size.bytes(), s.Size.bytes()/2+genome.LeastSearchMemory(inner(s.x.shown), inner(s.y.shown)))
	if s.MinLength == 0 || s.SortQuery {
		need += int64(mostHeld) * int64(unsafe.Sizeof(Line{}))
	}
	return need
}

func (s *search) draw(ctx context.Context) (*Picture, error) {
	held, order, err := s.choose(ctx)
	if err != nil {
		return nil, err
	}
	picture, err := newPicture(figure{
		x: s.x.axis, y: order.axis, caption: s.caption(), diagonal: s.diagonal,
		shades: shadesFrom(s.MinIdentity), forwardOnly: s.ForwardOnly, protein: s.x.protein(),
	}, s.Size, s.Format)
	if err != nil {
		return nil, err
	}
	picture.Contents = Contents{MinLength: s.MinLength, MinIdentity: s.MinIdentity}
	add := func(l Line) error {
		if !l.Continued {
			picture.Matches++
		}
		s.show(order.move(l), picture.add)
		return nil
	}
	if held == nil {
		return picture, s.run(ctx, add)
	}
	for _, l := range held.lines {
		_ = add(l) // it never fails
	}
	return picture, nil
}

// show adds the mirror image of a repeat, which is found only once.
func (s *search) show(l Line, add func(Line)) {
	add(l)
	if s.x == s.y {
		l.X, l.Y, l.Width, l.Height = l.Y, l.X, l.Height, l.Width
		add(l)
	}
}

func (s *search) caption() string {
	length := output.Commas(s.MinLength) + " " + scale.NewRuler(1, 1).Unit(s.x.protein()) + " or more"
	text := "Exact matches of " + length
	if s.MinIdentity != 0 {
		text = fmt.Sprintf("Alignments of %s with at least %s%% identity", length, strconv.FormatFloat(s.MinIdentity, 'f', -1, 64))
	}
	switch {
	case s.x.protein():
		text += "."
	case s.ForwardOnly:
		text += ", on the forward strand."
	default:
		text += ", on both strands."
	}
	if s.SortQuery {
		text += " The query is sorted, and " + turnedMark + " marks a reversed record."
	}
	return text
}
