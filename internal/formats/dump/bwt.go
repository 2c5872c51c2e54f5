// Package dump writes a genome's Burrows-Wheeler transform and suffix tree.
package dump

import (
	"bufio"
	"context"
	"io"

	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// BWT writes the Burrows-Wheeler transform as one line. Barriers cut the genome
// into stretches, and each ends in a sentinel of its own, shown as $. Sentinels
// sort first and in genome order, so the line opens with the stretches' ends.
// It streams the rows, and so works within the genome's cap on memory.
func BWT(ctx context.Context, out io.Writer, g *genome.Genome) error {
	text, letters := g.Text(), g.Alphabet()
	w := bufio.NewWriterSize(out, 64<<10)
	for _, end := range text.Stretches {
		if err := w.WriteByte(letters.Letter(byte(text.At(end - 1)))); err != nil {
			return err
		}
	}
	var line []byte
	err := g.Rows(ctx, rows.Options{Job: g.Job()}, func(b rows.Block) error {
		// Load every letter before using any: the cache misses then overlap.
		line = line[:0]
		for _, p := range b.Pos {
			line = append(line, byte(text.At(max(p-1, 0))))
		}
		for i, p := range b.Pos {
			if line[i] = letters.Letter(line[i]); p == 0 || text.Barrier(p-1) {
				line[i] = '$'
			}
		}
		_, err := w.Write(line)
		return err
	})
	if err != nil {
		return err
	}
	if err := w.WriteByte('\n'); err != nil {
		return err
	}
	return w.Flush()
}
