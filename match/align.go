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
	"github.com/suffixer/suffixer/internal/files/reads"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/formats/sam"
	"github.com/suffixer/suffixer/internal/run"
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
// place a read, which Align writes as SAM.
type AlignOptions struct {
	Mismatches   int  // substitutions allowed, 0 to 3; an N in a read is one
	ForwardOnly  bool // reads are not reverse-complemented; not for mates
	MaxHits      int  // places, or proper pairs, given for a read; 0: one
	All          bool // give all of them, whatever MaxHits says
	MaxInsert    int  // the longest outer span of a proper pair; 0: 1000
	Trim5, Trim3 int  // letters that are soft-clipped from each read's ends

	// Local puts a read that has no whole place where its longest exact match lies,
	// and soft-clips the rest of it.
	Local     bool
	MinLength int // the shortest match that Local accepts; 0: 20

	// The remaining options concern files, and only Align reads them.

	Format               Format
	ReadGroup            string // an @RG header line, whose tabs may be spelled \t
	Version, CommandLine string // for the @PG header line

	Stdin io.Reader // what the path "-" reads; nil: os.Stdin
	// Warn, if set, is told what was skipped or assumed, once for each kind.
	Warn func(message string)

	Interleaved bool // the one file holds each read followed by its mate
	CopyComment bool // SAM tags in a read's header, such as BC:Z:ACGT, are written with it
	Phred64     bool // qualities are Phred+64, and are written as Phred+33
}

// An AlignSummary counts reads. Mates count as two.
type AlignSummary struct {
	Reads       int
	Aligned     int
	Repeated    int // aligned with MAPQ 0: the best place or pair has an equal
	ProperPairs int
	Local       int // aligned only in part, as AlignOptions.Local allows
}

// Align writes the alignments that [AlignReads] or [AlignPairs] would yield, as
// SAM, BAM or PAF. Paths are one FASTQ, FASTA or unaligned BAM file, or two whose
// reads are mates. The reads stream, so memory does not grow with their number.
func Align(ctx context.Context, g *index.Genome, paths []string, out io.Writer, opts AlignOptions) (sum AlignSummary, err error) {
	inner := (*genome.Genome)(g)
	err = genome.Use(func() (err error) {
		sum, err = alignFiles(ctx, inner, paths, out, &opts)
		return err
	}, inner)
	return sum, err
}

func alignFiles(ctx context.Context, inner *genome.Genome, paths []string, out io.Writer, opts *AlignOptions) (_ AlignSummary, err error) {
	if err := cmp.Or(opts.check(inner), opts.checkFiles(paths, out)); err != nil {
		return AlignSummary{}, err
	}
	encoder, err := opts.encoder(inner)
	if err != nil {
		return AlignSummary{}, err
	}
	// Ending the context is what frees a thread that waits on a silent pipe.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	job := inner.Job()
	reader, err := reads.Open(ctx, paths, opts.readOptions(job, encoder))
	if err != nil {
		return AlignSummary{}, err
	}
	defer func() { err = errors.Join(err, reader.Close()) }()
	aligner, err := opts.aligner(ctx, job, inner, reader.Paired())
	if err != nil {
		return AlignSummary{}, err
	}
	var sum align.Summary
	err = encoder.Write(out, aligner.Threads(), func(out io.Writer) (err error) {
		write := func(chunk []byte) error {
			_, err := out.Write(chunk)
			if err != nil {
				cancel()
			}
			return err
		}
		const chunkBytes = 384 << 10 // holds the output of a usual batch
		sum, err = align.Run(ctx, aligner, reader, align.Sink[byte]{Append: encoder.Append, Consume: write, ChunkSize: chunkBytes})
		return err
	})
	return AlignSummary(sum), err
}

var errOneStrand = errors.New("mates lie on opposite strands, so both must be searched")

func (o *AlignOptions) check(g *genome.Genome) error {
	switch {
	case g.Alphabet() != alphabet.DNA:
		return errors.New("the genome is protein, and reads align only to DNA: use find for peptides")
	case min(o.MaxHits, o.MaxInsert, o.Trim5, o.Trim3, o.MinLength) < 0:
		return errors.New("MaxHits, MaxInsert, Trim5, Trim3 and MinLength cannot be negative")
	}
	return checkMismatches("AlignOptions", o.Mismatches, align.MaxMismatches)
}

func (o *AlignOptions) checkFiles(paths []string, out io.Writer) error {
	switch {
	case out == nil:
		return errors.New("there is nowhere to write")
	case o.Format > PAF:
		return fmt.Errorf("there is no format %d", o.Format)
	case len(paths) != 1 && len(paths) != 2:
		return fmt.Errorf("reads come in one file or two, not %d", len(paths))
	case len(paths) == 2 && o.ForwardOnly:
		return errOneStrand
	case len(paths) == 2 && o.Interleaved:
		return errors.New("AlignOptions.Interleaved is for one file that holds both mates")
	case len(paths) == 2 && paths[0] == "-" && paths[1] == "-":
		return errors.New("standard input cannot hold both mates")
	}
	return nil
}

func (o *AlignOptions) aligner(ctx context.Context, job run.Job, g *genome.Genome, paired bool) (*align.Aligner, error) {
	if paired && o.ForwardOnly {
		return nil, errOneStrand
	}
	const longest = math.MaxInt32 // keeps TLEN in range and sums from overflowing
	opts := align.Options{
		Search:    search.Options{Mismatches: o.Mismatches, ForwardOnly: o.ForwardOnly},
		Paired:    paired,
		MaxHits:   max(o.MaxHits, 1),
		MaxInsert: min(cmp.Or(o.MaxInsert, 1000), longest),
		Trim5:     min(o.Trim5, longest),
		Trim3:     min(o.Trim3, longest),
	}
	if o.All {
		opts.MaxHits = math.MaxInt
	}
	if o.Local {
		opts.Search.MinLocal = min(cmp.Or(o.MinLength, 20), longest)
	}
	return align.New(ctx, job, g, opts)
}

func (o *AlignOptions) encoder(g *genome.Genome) (*sam.Encoder, error) {
	group, err := sam.ParseReadGroup(o.ReadGroup)
	if err != nil {
		return nil, err
	}
	return sam.NewEncoder(sam.Format(o.Format), g.Records(), sam.Header{Version: o.Version, CommandLine: o.CommandLine, ReadGroup: group, Warn: o.Warn})
}

func (o *AlignOptions) readOptions(job run.Job, encoder *sam.Encoder) reads.Options {
	opts := reads.Options{
		Input:       seqio.Options{Stdin: o.Stdin, Memory: job.Memory, Threads: job.Threads, Warn: o.Warn, BAMTags: o.CopyComment},
		Interleaved: o.Interleaved, Phred64: o.Phred64, TempDir: job.TempDir, Progress: job.Progress,
	}
	if o.Format != PAF {
		opts.MendName = sam.MendName
	}
	if o.CopyComment {
		opts.AppendTags = encoder.AppendTags
	}
	return opts
}
