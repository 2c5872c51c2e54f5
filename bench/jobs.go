package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A job is one comparison, named GROUP/CASE.
type job struct {
	name      string
	inputs    []string
	run       func(*trial)
	onRequest bool
}

func newJob(name string, run func(*trial), inputs ...string) job {
	return job{name: name, inputs: inputs, run: run}
}

func allJobs() []job {
	return slices.Concat(sortJobs(), libraryJobs(), repeatJobs(), mismatchJobs(), compareJobs(), tandemJobs(), familyJobs(), indexJobs(), readJobs(), alignJobs(), searchJobs(), toolkitJobs(), lookJobs(), circleJobs(), scaleJobs(), earlierJobs())
}

// selects reports whether name is the job's own, its group's, or a pattern that fits it.
func (j job) selects(name string) bool {
	fits, _ := path.Match(name, j.name) // a malformed pattern selects nothing, which is reported
	return fits || name == path.Dir(j.name)
}

// selectJobs returns the jobs that names select and skip does not. No name
// selects all, those that run on request only if everything is set.
func selectJobs(all []job, names []string, skip string, everything bool) ([]job, error) {
	skipped := strings.FieldsFunc(skip, func(r rune) bool { return r == ',' })
	for _, name := range slices.Concat(names, skipped) {
		if !slices.ContainsFunc(all, func(j job) bool { return j.selects(name) }) {
			return nil, fmt.Errorf("%q selects no job: see -list, and put flags before names", name)
		}
	}
	return slices.DeleteFunc(all, func(j job) bool {
		switch {
		case slices.ContainsFunc(skipped, j.selects):
			return true
		case j.onRequest && !everything:
			return !slices.Contains(names, j.name) && !slices.Contains(names, path.Dir(j.name))
		}
		return len(names) > 0 && !slices.ContainsFunc(names, j.selects)
	}), nil
}

// runAll goes on after a job fails, and then fails itself. A missed target is no failure.
func (b *bench) runAll(ctx context.Context, jobs []job) error {
	b.printMachine(ctx)
	var summary [][]string
	var failed []string
	for _, j := range jobs {
		fmt.Printf("### %s\n\n", j.name)
		began := time.Now()
		t := &trial{bench: b, ctx: ctx, dir: filepath.Join(b.scratch, "job")}
		t.open(j.inputs)
		if t.err == nil {
			j.run(t)
		}
		if t.err = errors.Join(t.err, os.RemoveAll(t.dir)); t.err != nil {
			fmt.Printf("**FAILED:** %v\n\n", t.err)
			failed = append(failed, j.name)
			t.targets = [][]string{{"", "", "", "**FAILED**"}}
		} else {
			printTable(targetColumns, t.targets)
		}
		for _, row := range t.targets {
			summary = append(summary, append([]string{j.name}, row...))
		}
		fmt.Fprintf(os.Stderr, "%s took %.0f s\n", j.name, time.Since(began).Seconds())
		if ctx.Err() != nil {
			break
		}
	}
	if len(summary) > 0 {
		fmt.Print("## Summary\n\n")
		printTable(append([]string{"job"}, targetColumns...), summary)
	}
	if len(failed) > 0 {
		return fmt.Errorf("failed: %s", strings.Join(failed, " "))
	}
	return ctx.Err()
}
