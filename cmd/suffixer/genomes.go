package main

import (
	"context"
	"fmt"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/files/seqio"
	"github.com/suffixer/suffixer/internal/store/load"
)

// openEach reads each file as a genome of its own, all of one alphabet. A record
// that --circular-records names need be in only one of them.
func (env *environment) openEach(ctx context.Context, paths []string) (_ []*index.Genome, err error) {
	var genomes []*index.Genome
	defer func() {
		if err != nil {
			closeEach(genomes)
		}
	}()
	circles := load.NewCircles(env.options.CircularRecords)
	for _, path := range paths {
		genome, err := load.Open(ctx, []string{path}, load.Options(env.options))
		if err != nil {
			return nil, err
		}
		genomes = append(genomes, (*index.Genome)(genome))
		if err := sameAlphabet(paths[0], genomes[0].Alphabet(), path, genome.Alphabet()); err != nil {
			return nil, err
		}
		circles.See(genome.Records())
	}
	if err := env.checkStrand(genomes[0]); err != nil {
		return nil, err
	}
	return genomes, circles.Err()
}

func sameAlphabet(firstPath string, first alphabet.Alphabet, path string, other alphabet.Alphabet) error {
	if first == other {
		return nil
	}
	return fmt.Errorf("%s is %v but %s is %v; if both are protein, say --alphabet protein", seqio.Name(firstPath), first, seqio.Name(path), other)
}

func closeEach(genomes []*index.Genome) {
	for _, genome := range genomes {
		genome.Close()
	}
}
