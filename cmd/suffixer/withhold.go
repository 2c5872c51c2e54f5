package main

import (
	"cmp"
	"errors"
	"os"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/files/outfile"
	"github.com/suffixer/suffixer/internal/run"
)

// withholdingOutput is for a verb that prints while it still reads input, and so
// may learn late that its memory is too small. Under a limit, its standard output
// waits until work is done, and stays empty if the work is refused. Input from a
// pipe may never end, so its results are not held back.
func (env *environment) withholdingOutput(input string, work func() error) error {
	if path := env.output.path; path != "" && path != "-" || regularFile(input, os.Stdin) == nil || !(run.Budget{}).Limited() {
		return work()
	}
	withheld := outfile.Withhold(env.out, env.options.TempDir)
	defer withheld.Discard()
	env.out = withheld
	err := work()
	if _, refused := errors.AsType[*index.MemoryError](err); refused || run.DryRun() != nil {
		return err
	}
	return cmp.Or(withheld.Release(), err)
}
