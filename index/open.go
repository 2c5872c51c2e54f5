package index

import (
	"context"
	"errors"

	"github.com/suffixer/suffixer/internal/store/load"
)

// Open reads files as one genome. Each is FASTA, FASTQ, GenBank, EMBL, GFF3 with
// sequence, GFA, 2bit or an index, plain or compressed, as told by its content;
// the path "-" is standard input. A fault in a file gives an *InputError. Close
// the genome after use.
//
// It sorts nothing, and takes O(n) time. DNA takes 3 bits a letter and protein
// 9, and twice that for a moment unless it comes as one plain file. A lone
// index is mapped rather than read into memory.
func Open(ctx context.Context, paths []string, opts Options) (*Genome, error) {
	g, err := load.Open(ctx, paths, load.Options(opts))
	if err != nil {
		return nil, err
	}
	return (*Genome)(g).withCircles(opts.CircularRecords)
}

// withCircles returns g if it has a record for each name, and else closes it.
func (g *Genome) withCircles(names []string) (*Genome, error) {
	circles := load.NewCircles(names)
	circles.See(g.inner().Records())
	if err := circles.Err(); err != nil {
		return nil, errors.Join(err, g.Close())
	}
	return g, nil
}
