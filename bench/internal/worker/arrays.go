package worker

import (
	"context"
	"errors"
	"os"
	"runtime/pprof"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/clib"
	"github.com/suffixer/suffixer/bench/internal/inputs"
	"github.com/suffixer/suffixer/bench/internal/measure"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/sorting/rows"
	"github.com/suffixer/suffixer/internal/sorting/sorter"
	"github.com/suffixer/suffixer/internal/store/genome"
)

// The figures of a profiled sort, all counts of rows.
const (
	Rows Figure = "rows"
	Tied Figure = "tied" // share KeyLetters with a neighbour
	Deep Figure = "deep" // share Period with a neighbour
)

// What the default sorter chooses for DNA when memory is ample.
const (
	KeyLetters = 25   // in a suffix's bucket and key
	Period     = 1024 // of the cover
	Sampled    = 40   // positions in each period
)

func (t Task) arrays(ctx context.Context) (Result, error) {
	if t.Tool == Suffixer {
		return t.ownArrays(ctx)
	}
	records, err := inputs.Read(t.Path)
	if err != nil {
		return Result{}, err
	}
	s := spell(records, t.Tool != Sais)
	if t.Tool != Sais {
		sa, cost, err := t.sortBytes(ctx, s.text)
		return Result{Cost: cost, Facts: answer.Facts{suffixArrayFact: digest(s.positions(sa))}}, err
	}
	var sa, lcp []int32
	cost, err := measure.Call(func() error {
		n := len(s.text)
		sa, lcp = run.Alloc[int32](n), run.Alloc[int32](n)
		if err := clib.SaisSet(t.Libsais, s.text, sa, run.Alloc[int32](n), lcp, t.Threads); err != nil || t.Save == "" {
			return err
		}
		return save(t.Save, sa, lcp)
	})
	if err != nil {
		return Result{}, err
	}
	if t.Save != "" {
		return Result{Cost: cost, Facts: answer.LCPs(lcp)}, nil
	}
	return Result{Cost: cost, Facts: arrayFacts(s.positions(sa), lcp[len(lcp)-s.letters:])}, nil
}

func save(path string, sa, lcp []int32) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if _, err = file.Write(run.Bytes(sa)); err == nil {
		_, err = file.Write(run.Bytes(lcp))
	}
	return errors.Join(err, file.Close())
}

func arrayFacts(sa, lcp []int32) answer.Facts {
	return answer.Facts{suffixArrayFact: digest(sa), lcpArrayFact: digest(lcp)}
}

func (t Task) ownArrays(ctx context.Context) (Result, error) {
	g, err := index.Open(ctx, []string{t.Path}, index.Options{Alphabet: alphabet.DNA})
	if err != nil {
		return Result{}, err
	}
	defer g.Close()
	var sa, lcp []int32
	sort := func() (err error) {
		sa, lcp, err = sorter.Arrays[int32](ctx, (*genome.Genome)(g).Text(), rows.Options{Job: run.Job{Threads: t.Threads}}, true)
		return err
	}
	if t.Profile == "" {
		cost, err := measure.Call(sort)
		return Result{Cost: cost, Facts: arrayFacts(sa, lcp)}, err
	}
	cost, err := measure.Call(func() error { return profile(t.Profile, sort) })
	figures := map[Figure]float64{Rows: float64(len(sa)), Tied: sharing(lcp, KeyLetters), Deep: sharing(lcp, Period)}
	return Result{cost, arrayFacts(sa, lcp), figures}, err
}

func profile(path string, work func() error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	if err = pprof.StartCPUProfile(file); err == nil {
		err = work()
		pprof.StopCPUProfile()
	}
	return errors.Join(err, file.Close())
}

// sharing counts the rows that have so many letters in common with a neighbour.
func sharing(lcp []int32, letters int32) (count float64) {
	for row, above := range lcp {
		if above >= letters || row+1 < len(lcp) && lcp[row+1] >= letters {
			count++
		}
	}
	return count
}
