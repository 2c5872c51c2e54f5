package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// OpenEach reads each file as a genome of its own, all of one alphabet.
func OpenEach(ctx context.Context, paths []string, opts Options) (_ []*genome.Genome, err error) {
	var genomes []*genome.Genome
	defer func() {
		if err != nil {
			for _, g := range genomes {
				g.Close()
			}
		}
	}()
	circles := NewCircles(opts.CircularRecords)
	for _, path := range paths {
		g, err := Open(ctx, []string{path}, opts)
		if err != nil {
			return nil, err
		}
		genomes = append(genomes, g)
		if err := sameAlphabet(genomes[0], g); err != nil {
			return nil, err
		}
		circles.See(g.Records())
	}
	return genomes, circles.Err()
}

// Query gives visit the records of a file that is compared with reference, in
// order and a batch at a time. An index comes as one batch. A batch is closed
// when visit returns.
//
// Names must differ in FASTA, but not in FASTQ, where mates share them.
func Query(ctx context.Context, reference *genome.Genome, path string, opts Options, visit func(*genome.Genome) error) error {
	// Each batch pays for a pass over the reference, so it is the larger of the
	// two if memory allows.
	const (
		leastBatch = 16 << 20
		roomShare  = 16 // a position takes up to 6 bytes, in very short records
	)
	job := reference.Job()
	size := max(2*reference.Text().Len(), leastBatch)
	size = max(int(job.Memory.TakeUpTo(roomShare*int64(size))/roomShare), 1<<16)
	circles := NewCircles(opts.CircularRecords)
	if circles.See(reference.Records()); circles.Err() != nil {
		size = math.MaxInt // a misspelt name must be refused before any result
	}
	return read(ctx, []string{path}, &opts, size, false, func(c genome.Contents) error {
		batch := genome.New(c, job)
		circles.See(c.Records)
		err := cmp.Or(sameAlphabet(reference, batch), circles.Err())
		if err == nil {
			err = visit(batch)
		}
		return errors.Join(err, batch.Close())
	})
}

func sameAlphabet(a, b *genome.Genome) error {
	if a.Alphabet() == b.Alphabet() {
		return nil
	}
	return fmt.Errorf("%s is %v but %s is %v; if both are protein, say Options.Alphabet=Protein",
		seqio.Name(a.Sources()[0]), a.Alphabet(), seqio.Name(b.Sources()[0]), b.Alphabet())
}
