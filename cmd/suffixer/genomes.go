package main

import (
	"context"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
)

// openGenome reads FASTA files, or an index, as the shared flags say.
func (env *environment) openGenome(ctx context.Context, paths []string) (*index.Genome, error) {
	genome, err := index.Open(ctx, paths, env.options)
	if err != nil {
		return nil, err
	}
	if err := env.checkStrand(genome); err != nil {
		_ = genome.Close() // it was only read
		return nil, err
	}
	return genome, nil
}

func (env *environment) checkStrand(genome *index.Genome) error {
	if strand := env.cmd.Flags().Lookup("strand"); strand != nil && strand.Changed &&
		strand.Value.String() == "both" && genome.Alphabet() == alphabet.Protein {
		return usagef("protein has one strand: leave out --strand both")
	}
	return nil
}

// openEach reads each file as a genome of its own.
func (env *environment) openEach(ctx context.Context, paths []string) ([]*index.Genome, error) {
	genomes, err := index.OpenEach(ctx, paths, env.options)
	if err != nil {
		return nil, err
	}
	if err := env.checkStrand(genomes[0]); err != nil {
		closeEach(genomes)
		return nil, err
	}
	return genomes, nil
}

func closeEach(genomes []*index.Genome) {
	for _, genome := range genomes {
		genome.Close()
	}
}
