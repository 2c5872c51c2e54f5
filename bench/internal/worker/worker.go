// Package worker times library calls. The benchmark starts a fresh copy of
// itself for each, so that none inherits another's heap or warm pages.
package worker

import (
	"context"
	"encoding/json"
	"fmt"
	"os"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/measure"
	"github.com/suffixer/suffixer/suffix"
)

// A Kind is a kind of work.
type Kind string

// The kinds of work.
const (
	Arrays Kind = "arrays" // sort a genome, with the LCP array if the tool has one
	Bytes  Kind = "bytes"  // sort the bytes of a file
	Search Kind = "search" // count patterns
	Probe  Kind = "probe"  // time the memory
)

// A Tool is who does the work.
type Tool string

// The sorters, and then the searches, of which SuffixArray is one too.
const (
	Suffixer    Tool = "suffixer"
	Sais        Tool = "libsais"
	Divsufsort  Tool = "libdivsufsort"
	SuffixArray Tool = "index/suffixarray"

	Binary    Tool = "binary search"
	LCPBinary Tool = "LCP-accelerated search"
	Tree      Tool = "suffix tree"
	Table     Tool = "prefix table"
)

// A Task is the work of one process.
type Task struct {
	Kind    Kind
	Tool    Tool
	Path    string
	Threads int

	Libsais   string // the shared library
	Algorithm suffix.Algorithm
	Period    int
	Profile   string // where Arrays writes a CPU profile
	Save      string // where libsais writes its arrays, within its time

	Count, Length int // of patterns; for Probe, the sizes of a small and a large array
}

// A Result is what came of a Task.
type Result struct {
	Cost    measure.Cost
	Facts   answer.Facts
	Figures map[Figure]float64
}

// A Figure names a by-product of a Task.
type Figure string

// Main does a Task given as JSON, and prints its Result likewise.
func Main(ctx context.Context, request string) error {
	var task Task
	if err := json.Unmarshal([]byte(request), &task); err != nil {
		return err
	}
	result, err := task.do(ctx)
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(result)
}

func (t Task) do(ctx context.Context) (Result, error) {
	switch t.Kind {
	case Arrays:
		return t.arrays(ctx)
	case Bytes:
		return t.bytes(ctx)
	case Search:
		return t.search(ctx)
	case Probe:
		return t.probe(), nil
	}
	return Result{}, fmt.Errorf("there is no work of kind %q", t.Kind)
}
