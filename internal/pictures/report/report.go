// Package report sums up the repeats of a genome in one HTML file, which holds
// its own style, script and data and asks the network for nothing.
//
// Gather asks the questions, one file for each section. Those on families, arrays
// and duplications come first and are for DNA; every figure from exact matches
// comes with what chance would give (chance.go). WriteHTML fills the templates in
// assets with the answers (page.go, charts.go).
package report

import (
	"context"
	"slices"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// How much of each answer a page holds. These keep it to a few megabytes, plus
// the names of the records.
const (
	mostDots      = 100_000
	mostTableRows = 100
	mostTracks    = 200
	shownLetters  = 24     // of a sequence in a table
	mostLetters   = 10_000 // of a consensus, once its row is opened
)

// Options say what a report is about.
type Options struct {
	Title       string
	MinLength   int  // of an exact repeat
	ForwardOnly bool // always so in protein
	Commands    Commands
}

// Commands are the words that repeat this report's question at a shell.
type Commands struct {
	Files                     []string
	Alphabet, Circles, Strand string // flags, each after a space
}

// A Report is what the page shows.
type Report struct {
	Options
	index.Summary
	Protein bool
	Records []index.Record

	// Repeated counts the letters in families or arrays. In protein, which has
	// neither, it counts those in exact repeats.
	Repeated int
	Tracks   Cut[Track] // of those letters

	Families        Families
	Arrays          Arrays
	Duplications    Duplications
	Exact           Exact
	Microsatellites Microsatellites

	chance *chance
}

// A Cut is the start of a list.
type Cut[T any] struct {
	Rows []T
	More bool // the list goes on
}

func cut[T any](rows []T, most int) Cut[T] {
	return Cut[T]{rows[:min(len(rows), most)], len(rows) > most}
}

// A section fills in its part of a report.
type section func(context.Context, *index.Genome) error

// Gather asks the library every question that the page answers.
func Gather(ctx context.Context, g *index.Genome, opts Options) (*Report, error) {
	r := &Report{Options: opts, Summary: g.Summary(), Protein: g.Alphabet() == alphabet.Protein}
	r.ForwardOnly = r.ForwardOnly || r.Protein
	for i := range g.NumRecords() {
		r.Records = append(r.Records, g.Record(i))
	}
	inner := (*genome.Genome)(g)
	job := inner.Job()
	// The levels take a byte a base beside their sort.
	reserve := func(context.Context, *index.Genome) error {
		return job.Memory.Take(int64(r.Length)+genome.LeastSearchMemory(inner), "the report")
	}
	levels := func(ctx context.Context, _ *index.Genome) error { return r.addLevels(ctx, job, inner) }
	// The levels end at the longest exact family, and guide the search for pairs.
	sections := []section{reserve, r.addChance, r.addExactFamilies, levels, r.addPairs}
	switch {
	case r.Length == 0:
		sections = nil
	case !r.Protein:
		// Families need the most memory, so their refusal names an amount that does for all.
		sections = slices.Concat([]section{r.addFamiliesAndArrays, r.addDuplications}, sections, []section{r.addMicrosatellites})
	}
	return r, genome.Use(func() error {
		for _, add := range sections {
			if err := add(ctx, g); err != nil {
				return err
			}
		}
		return nil
	}, inner)
}
