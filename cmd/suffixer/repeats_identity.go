package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/repeats"
)

const duplicationHelp = `--identity P lists duplications instead: two places that align, gaps allowed,
with at least P % equal letters, and that do not overlap. Each is one row, with
the further columns identity, mismatches and gaps. The default -l is then 100,
and PAF holds the alignment. Tandem arrays are left out: use tandem for those.`

// duplicationFlags turn repeats from maximal pairs to duplications.
type duplicationFlags struct {
	identity  float64 // 0: not given
	maxCopies int
}

func (f *duplicationFlags) addTo(cmd *cobra.Command) {
	identityFlag(cmd, &f.identity, "list duplications with at least this percentage of equal letters")
	maxCopiesFlag(cmd, &f.maxCopies)
}

func (f duplicationFlags) check(cmd *cobra.Command, kinds []repeats.Kind) error {
	switch {
	case f.identity == 0 && cmd.Flags().Changed("max-copies"):
		return usagef("--max-copies goes with --identity")
	case f.identity != 0 && hasKind(kinds, repeats.Reverse, repeats.Complement):
		return usagef("a duplication is direct or inverted: with --identity, --kind takes only those")
	}
	return nil
}

func runDuplications(ctx context.Context, env *environment, genome *index.Genome, kinds []repeats.Kind, flags repeatsFlags) error {
	n, found := 0, repeats.Duplications(ctx, genome, repeats.DuplicationOptions{
		MinIdentity: flags.duplications.identity, MinLength: flags.leastLength(env.cmd), MaxCopies: flags.duplications.maxCopies,
		Kinds: kinds, Top: flags.top, MaxRows: flags.maxRows, Distinct: flags.distinct, Warn: env.options.Warn,
	})
	err := env.results().Duplications(genome, counted(found, &n), flags.sequence)
	env.summaryf("%s", amount(n, "duplication"))
	return explainRefusal(err, "duplications", "or see families and mask, which do not pair the copies")
}
