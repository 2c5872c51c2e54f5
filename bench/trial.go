package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/inputs"
	"github.com/suffixer/suffixer/bench/internal/measure"
	"github.com/suffixer/suffixer/bench/internal/worker"
)

// A trial is a job under way, in a folder of its own that has links to its
// inputs. After the first error, its methods do nothing.
type trial struct {
	*bench
	ctx     context.Context
	dir     string
	in      []input
	want    answer.Facts // what is known of the answer beforehand
	targets [][]string
	err     error
}

// An input is a file in the trial's folder.
type input struct {
	name    string
	bases   int      // or bytes, unless it is FASTA
	records []string // their names
}

func (t *trial) path(name string) string { return filepath.Join(t.dir, name) }

// ok keeps the trial's first error, and reports whether there has been none.
func (t *trial) ok(err error) bool {
	if t.err == nil {
		t.err = err
	}
	return t.err == nil
}

// open makes the folder, and reads the inputs, which puts them in the page cache.
func (t *trial) open(names []string) {
	t.ok(os.MkdirAll(t.path("tmp"), 0o755))
	for _, name := range names {
		source, err := t.Path(t.ctx, name)
		if !t.ok(err) || !t.ok(os.Symlink(source, t.path(name))) {
			return
		}
		in := input{name: name}
		if filepath.Ext(name) == ".fa" {
			records, err := inputs.Read(source)
			t.ok(err)
			for _, r := range records {
				in.bases, in.records = in.bases+len(r.Letters), append(in.records, r.Name())
			}
		} else {
			data, err := os.ReadFile(source)
			t.ok(err)
			in.bases = len(data)
		}
		t.in = append(t.in, in)
	}
}

func (t *trial) fileSize(name string) float64 {
	info, err := os.Stat(t.path(name))
	if !t.ok(err) {
		return 0
	}
	return float64(info.Size())
}

// command returns a side for command lines joined by " && ". In them, $T is the
// number of threads and $1, $2 are the inputs. No shell is involved.
func (t *trial) command(format string, args ...any) *side {
	s := &side{label: os.Expand(fmt.Sprintf(format, args...), func(variable string) string {
		if i, err := strconv.Atoi(variable); err == nil {
			return t.in[i-1].name
		}
		return strconv.Itoa(t.threads)
	})}
	for step := range strings.SplitSeq(s.label, " && ") {
		words := strings.Fields(step)
		if words[0] == "suffixer" {
			words[0] = t.suffixer
		}
		s.steps = append(s.steps, words)
	}
	s.label = "`" + s.label + "`"
	return s
}

// call returns a side for a library call on the first input, or nil if it needs
// libsais and there is none.
func (t *trial) call(label string, task worker.Task) *side {
	if task.Tool == worker.Sais && t.libsais == "" {
		return nil
	}
	if task.Path == "" {
		task.Path = t.in[0].name
	}
	task.Libsais = t.libsais
	return &side{label: label, task: &task}
}

// race runs the sides in turn, round after round, prints their costs and
// compares their answers. It passes over those that are nil.
func (t *trial) race(sides ...*side) {
	sides = slices.DeleteFunc(slices.Clone(sides), func(s *side) bool { return s == nil })
	for round := range t.rounds {
		for _, s := range sides {
			if round == 0 || !s.once {
				t.run(s)
			}
		}
	}
	if t.err != nil {
		return
	}
	printSides(sides)
	agreed, err := compare(sides, t.want)
	if t.ok(err) {
		printAgreed(agreed)
	}
}

const outputFile = "output"

// run runs a side once. It reads a command's answer only the first time.
func (t *trial) run(s *side) {
	for _, name := range append(s.makes, outputFile) {
		t.ok(os.RemoveAll(t.path(name)))
	}
	if s.bases == 0 {
		s.bases = t.in[0].bases
	}
	if s.task != nil {
		t.runTask(s)
		return
	}
	var run sample
	for _, step := range s.steps {
		cost := t.execute(step, s.anyStatus)
		run = sample{run.Then(cost), append(run.steps, cost)}
	}
	if t.err == nil && s.read != nil && len(s.runs) == 0 {
		s.facts, t.err = s.read(t.path(outputFile))
	}
	s.runs = append(s.runs, run)
}

func (t *trial) runTask(s *side) {
	request, err := json.Marshal(s.task)
	t.ok(err)
	t.execute([]string{t.self, workerVerb, string(request)}, false)
	reply, err := os.ReadFile(t.path(outputFile))
	var result worker.Result
	if !t.ok(err) || !t.ok(json.Unmarshal(reply, &result)) {
		return
	}
	if len(s.runs) > 0 && !maps.Equal(s.facts, result.Facts) {
		t.ok(errors.New(s.label + " gave two different answers"))
	}
	s.runs, s.facts, s.figures = append(s.runs, sample{Cost: result.Cost}), result.Facts, result.Figures
}

func (t *trial) execute(args []string, anyStatus bool) (cost measure.Cost) {
	if t.err == nil {
		cost, t.err = measure.Run(t.ctx, measure.Command{Args: args, Dir: t.dir, Stdout: t.path(outputFile), TempDir: t.path("tmp"), AnyStatus: anyStatus})
	}
	return cost
}
