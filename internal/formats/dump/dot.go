package dump

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/lcp"
	"github.com/suffixer/suffixer/suffix"
)

const (
	// mostDotLetters is about where Graphviz, and a reader, give up.
	mostDotLetters = 2000
	// longestLabel keeps an edge to a leaf from spelling out the whole record.
	longestLabel = 12
)

type node = lcp.Node[int32, int32]

// A drawing holds the stretches of a genome end to end. Each is followed by a
// negative letter of its own, rising in genome order, which is shown as $.
type drawing struct {
	genome    *genome.Genome
	letters   []int32
	positions []int // of each letter in the genome's text
	numbers   map[node]int
	out       []byte
}

// Dot writes the suffix tree of a small genome in the language of Graphviz.
// Leaves are named by record and start, and stand in the order of rows. Inner
// nodes show their string depth, and suffix links are dashed.
func Dot(ctx context.Context, out io.Writer, g *genome.Genome) error {
	text := g.Text()
	if n := text.Letters(); n > mostDotLetters {
		return fmt.Errorf("the suffix tree of %d letters is too large to draw: cut out up to %d, as with samtools faidx", n, mostDotLetters)
	}
	d := drawing{genome: g, numbers: map[node]int{}}
	sentinel := int32(-mostDotLetters)
	for start, end := range text.Stretches {
		for p := start; p < end; p++ {
			d.letters, d.positions = append(d.letters, int32(text.At(p))), append(d.positions, p)
		}
		d.letters, d.positions = append(d.letters, sentinel), append(d.positions, end)
		sentinel++
	}
	sa, shared, err := suffix.SortWithLCP[int32](ctx, d.letters, suffix.Options{Threads: 1})
	if err != nil {
		return err
	}
	tree, err := lcp.NewTree(ctx, d.letters, sa, shared)
	if err != nil {
		return err
	}
	d.printf("digraph suffixes {\n\trankdir=LR\n\tordering=out\n\tnode [shape=circle]\n")
	for _, v := range d.draw(tree.Root(), nil)[1:] {
		d.printf("\tn%d -> n%d [style=dashed, color=gray, constraint=false]\n", d.numbers[v], d.numbers[v.Link()])
	}
	d.printf("}\n")
	_, err = out.Write(d.out)
	return err
}

// draw writes v and all below it, and appends the inner nodes to inner.
func (d *drawing) draw(v node, inner []node) []node {
	number := len(d.numbers)
	d.numbers[v] = number
	if v.IsLeaf() {
		record, start := d.genome.Locate(d.positions[v.Leaves()[0]])
		d.printf("\tn%d [shape=box, label=\"%s:%d\"]\n", number, escape(d.genome.Records()[record].Name), start)
		return inner
	}
	d.printf("\tn%d [label=%d]\n", number, v.Depth())
	inner = append(inner, v)
	for child := range v.Children() {
		if rest := d.letters[child.Leaves()[0]:]; rest[0] >= 0 {
			d.printf("\tn%d -> n%d [label=\"%s\"]\n", number, len(d.numbers), d.label(rest[v.Depth():child.Depth()]))
			inner = d.draw(child, inner)
		}
	}
	return inner
}

// label spells an edge as far as its stretch goes.
func (d *drawing) label(edge []int32) string {
	end := ""
	if at := slices.IndexFunc(edge, func(letter int32) bool { return letter < 0 }); at >= 0 {
		edge, end = edge[:at], "$"
	}
	if len(edge) > longestLabel {
		edge, end = edge[:longestLabel], fmt.Sprintf("+%d%s", len(edge)-longestLabel, end)
	}
	spelled := make([]byte, len(edge))
	for i, code := range edge {
		spelled[i] = d.genome.Alphabet().Letter(byte(code))
	}
	return string(spelled) + end
}

func (d *drawing) printf(format string, args ...any) { d.out = fmt.Appendf(d.out, format, args...) }

// Graphviz reads escapes and HTML entities even inside quotes.
var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

func escape(name string) string { return escaper.Replace(strings.ToValidUTF8(name, "\uFFFD")) }
