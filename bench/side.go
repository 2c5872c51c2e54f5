package main

import (
	"cmp"
	"slices"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/measure"
	"github.com/suffixer/suffixer/bench/internal/worker"
)

// A side is one way to do a job: commands that run one after the other, or a
// library call in a worker.
type side struct {
	label string
	steps [][]string
	task  *worker.Task
	bases int // the size of its input, if that is not the job's first

	// makes lists the files to remove before each run.
	makes []string
	// read gives the answer, from the file that took the last step's output.
	read      func(output string) (answer.Facts, error)
	once      bool // too slow for more than one round
	anyStatus bool // its exit status is not 0 on success
	lone      bool // no other side has an answer to compare

	runs    []sample
	facts   answer.Facts
	figures map[worker.Figure]float64
}

// A sample is the cost of one run of a side, and of each of its steps.
type sample struct {
	measure.Cost
	steps []measure.Cost
}

func (s *side) slow() *side {
	s.once = true
	return s
}

func (s *side) reading(read func(output string) (answer.Facts, error)) *side {
	s.read = read
	return s
}

// median returns the run of median time; of two, the faster. Its peaks are the
// highest of all runs. A side that did not run has no cost.
func (s *side) median() sample {
	if s == nil || len(s.runs) == 0 {
		return sample{}
	}
	slices.SortFunc(s.runs, func(a, b sample) int { return cmp.Compare(a.Wall, b.Wall) })
	middle := s.runs[(len(s.runs)-1)/2]
	for _, r := range s.runs {
		middle.Cost = middle.Then(measure.Cost{Peak: r.Peak, Private: r.Private, Disk: r.Disk})
	}
	return middle
}

func (s *side) seconds() float64 { return s.median().Wall }

func (s *side) bytesPerBase() float64 { return float64(s.median().Peak) / float64(s.bases) }
