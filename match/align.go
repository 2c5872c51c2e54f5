package match

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/engines/align"
	"github.com/suffixer/suffixer/internal/engines/search"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/formats/sam"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// A Format is a way to write alignments.
type Format uint8

// The formats.
const (
	SAM Format = iota
	BAM
	PAF
)

// AlignOptions say how reads are aligned. The zero value asks for one exact
// place a read, as SAM.
type AlignOptions struct {
	Mismatches   int  // substitutions allowed, 0 to 3; an N in a read is one
	ForwardOnly  bool // reads are not reverse-complemented; not for mates
	MaxHits      int  // places, or proper pairs, written for a read; 0: one
	All          bool // write all of them, whatever MaxHits says
	MaxInsert    int  // the longest outer span of a proper pair; 0: 1000
	Trim5, Trim3 int  // letters that are soft-clipped from each read's ends

	Format               Format
	ReadGroup            string // an @RG header line, whose tabs may be spelled \t
	Version, CommandLine string // for the @PG header line

	Stdin io.Reader // what the path "-" reads; nil: os.Stdin
	// Warn, if set, is told what was skipped or assumed, once for each kind.
	Warn func(message string)
}

// An AlignSummary counts reads. Mates count as two.
type AlignSummary struct {
	Reads       int
	Aligned     int
	Repeated    int // aligned with MAPQ 0: the best place or pair has an equal
	ProperPairs int
}

// Align writes the places of whole reads in a DNA genome, without gaps and in
// input order. Paths are one FASTQ or FASTA file, or two whose reads are mates.
//
// The primary line shows a read's closest match, and a tie is settled by hashing
// the read. The tags X0 and X1 count all the closest and all the worse places.
// Proper pairs are ranked by the sum of their mismatches; mates that form none
// are aligned alone.
//
// A genome that is no index is sorted first. A read of m letters then takes
// O(m) time if it has rare k-mers, and an exact one O(m log n) at worst, however
// many its copies. Memory does not grow with the number of reads or places.
func Align(ctx context.Context, g *index.Genome, paths []string, out io.Writer, opts AlignOptions) (AlignSummary, error) {
	if err := opts.check(g, paths, out); err != nil {
		return AlignSummary{}, err
	}
	inner := (*genome.Genome)(g)
	encoder, err := opts.encoder(inner.Records())
	if err != nil {
		return AlignSummary{}, err
	}
	const longest = math.MaxInt32 // keeps TLEN in range and sums from overflowing
	run := align.Options{
		Search:    search.Options{Mismatches: opts.Mismatches, ForwardOnly: opts.ForwardOnly, Many: true},
		MaxHits:   max(opts.MaxHits, 1),
		MaxInsert: min(cmp.Or(opts.MaxInsert, 1000), longest),
		Trim5:     min(opts.Trim5, longest),
		Trim3:     min(opts.Trim3, longest),
		Encoder:   encoder,
		Compress:  opts.Format == BAM,
		MendNames: opts.Format != PAF,
		Input:     seqio.Options{Stdin: opts.Stdin, Threads: inner.Options().Threads, Warn: opts.Warn},
	}
	if opts.All {
		run.MaxHits = math.MaxInt
	}
	sum, err := align.Run(ctx, inner, paths, out, run)
	return AlignSummary(sum), err
}

func (o *AlignOptions) check(g *index.Genome, paths []string, out io.Writer) error {
	if err := checkSearch(g, o.Mismatches); err != nil {
		return err
	}
	switch {
	case g.Alphabet() != alphabet.DNA:
		return errors.New("the genome is protein, and reads align only to DNA: use find for peptides")
	case out == nil:
		return errors.New("there is nowhere to write")
	case len(paths) != 1 && len(paths) != 2:
		return fmt.Errorf("reads come in one file or two, not %d", len(paths))
	case len(paths) == 2 && paths[0] == "-" && paths[1] == "-":
		return errors.New("standard input cannot hold both mates")
	case len(paths) == 2 && o.ForwardOnly:
		return errors.New("mates lie on opposite strands, so both must be searched")
	case min(o.MaxHits, o.MaxInsert, o.Trim5, o.Trim3) < 0:
		return errors.New("MaxHits, MaxInsert, Trim5 and Trim3 cannot be negative")
	}
	return nil
}

func (o *AlignOptions) encoder(records []genome.Record) (sam.Encoder, error) {
	group, err := sam.ParseReadGroup(o.ReadGroup)
	if err != nil {
		return nil, err
	}
	run := sam.Run{Version: o.Version, CommandLine: o.CommandLine, ReadGroup: group}
	switch o.Format {
	case SAM:
		return sam.NewSAM(records, run)
	case BAM:
		return sam.NewBAM(records, run)
	case PAF:
		return sam.NewPAF(records), nil
	}
	return nil, fmt.Errorf("there is no format %d", o.Format)
}
