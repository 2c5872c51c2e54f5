package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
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
	env.opened = append(env.opened, genome)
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
	env.opened = append(env.opened, genomes...)
	return genomes, nil
}

// guard runs a verb's work. If an index that it opened was overwritten meanwhile,
// it returns that in place of the work's result, panic or fault.
func (env *environment) guard(work func() error) error {
	overwritten := func() error {
		for _, genome := range env.opened {
			if err := genome.Close(); errors.Is(err, index.ErrDamaged) {
				return err
			}
		}
		return nil
	}
	err := run.Guard(work, overwritten)
	if _, refused := errors.AsType[*run.MemoryError](err); !refused && run.DryRun() != nil {
		return run.DryRun() // anything else is about the stand-in
	}
	return cmp.Or(overwritten(), err)
}

func closeEach(genomes []*index.Genome) {
	for _, genome := range genomes {
		genome.Close()
	}
}
