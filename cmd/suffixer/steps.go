package main

import (
	"slices"

	"github.com/spf13/cobra"
)

// A step is a part of a verb's work, made of the phases that the library
// reports. A run takes only some of them, and may skip a whole step.
type step []string

var (
	readingStep = step{"reading", "verifying"}
	// A search is any phase that no other step names.
	searchStep step

	searchSteps = []step{readingStep, searchStep}
	sortSteps   = []step{readingStep, {"finding minimizers", "finding copies", "seeding"}, {"sorting the sample", "ranking the sample"}, searchStep}
	// The genome is sorted, or an index is made smaller, before the first query.
	querySteps  = []step{readingStep, {"finding copies", "sorting the sample", "ranking the sample"}, {"sorting", "sorting on disk", "reading rows"}, searchStep}
	familySteps = []step{readingStep, {"finding arrays"}, {"finding families"}, {"finding copies"}}
)

// stepsOf returns the steps of a command line, in order.
func stepsOf(cmd *cobra.Command) []step {
	gapped := cmd.Flags().Changed("identity") || cmd.Flags().Changed("library")
	switch verb := cmd.Name(); {
	case verb == "info":
		return []step{readingStep}
	case verb == "tandem" || verb == "check" || verb == "merge" || verb == "sort":
		return searchSteps
	case verb == "align" || verb == "find":
		return querySteps
	case verb == "mappability" && cmd.Flags().Changed("mismatches"):
		return searchSteps
	case verb == "repeats" && cmd.Flags().Changed("mismatches"):
		return []step{readingStep, {"estimating the answer"}, searchStep}
	case verb == "report":
		return append(slices.Clip(familySteps), searchStep)
	case gapped && (verb == "families" || verb == "mask"):
		return familySteps
	case gapped || verb == "compare":
		return []step{readingStep, {"seeding"}, searchStep}
	}
	return sortSteps
}

// A stepTracker follows the work through its steps. It never goes back, though a
// phase may come again, as for the next batch of a query.
type stepTracker struct {
	steps []step
	at    int     // the current step
	share float64 // of the whole work that is done, if all steps count the same
}

// advance takes a report of the library; total is 0 if it is unknown.
func (c *stepTracker) advance(phase string, done, total int) {
	i := slices.IndexFunc(c.steps, func(s step) bool { return slices.Contains(s, phase) })
	if i < 0 {
		i = slices.IndexFunc(c.steps, func(s step) bool { return s == nil })
	}
	if i < c.at {
		return
	}
	within := 0.0
	if total > 0 {
		within = float64(min(done, total)) / float64(total)
	}
	c.at, c.share = i, max(c.share, (float64(i)+within)/float64(len(c.steps)))
}
