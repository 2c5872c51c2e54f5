package worker

import (
	"context"
	"fmt"
	"index/suffixarray"
	"os"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/clib"
	"github.com/suffixer/suffixer/bench/internal/measure"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/suffix"
)

const suffixArrayFact, lcpArrayFact = "suffix array", "LCP array"

func (t Task) bytes(ctx context.Context) (Result, error) {
	text, err := os.ReadFile(t.Path)
	if err != nil {
		return Result{}, err
	}
	sa, cost, err := t.sortBytes(ctx, onHugePages(text))
	return Result{Cost: cost, Facts: answer.Facts{suffixArrayFact: digest(sa)}}, err
}

// sortBytes times the suffix array of text, its allocation included.
func (t Task) sortBytes(ctx context.Context, text []byte) (sa []int32, cost measure.Cost, err error) {
	var hidden *suffixarray.Index
	cost, err = measure.Call(func() (err error) {
		switch t.Tool {
		case Suffixer:
			sa, err = suffix.Sort[int32](ctx, text, suffix.Options{Algorithm: t.Algorithm, Cover: t.Period, Threads: t.Threads})
		case Sais:
			sa = run.Alloc[int32](len(text))
			err = clib.Sais(t.Libsais, text, sa, t.Threads)
		case Divsufsort:
			sa = run.Alloc[int32](len(text))
			err = clib.Divsufsort(text, sa)
		case SuffixArray:
			hidden = suffixarray.New(text)
		default:
			err = fmt.Errorf("there is no sorter %q", t.Tool)
		}
		return err
	})
	if hidden != nil {
		// Lookup does not promise suffix order, but gives it.
		for letter := range 256 {
			for _, p := range hidden.Lookup([]byte{byte(letter)}, -1) {
				sa = append(sa, int32(p))
			}
		}
	}
	return sa, cost, err
}

// onHugePages copies text to memory with the advice that the product gives its own.
func onHugePages(text []byte) []byte { return append(run.Alloc[byte](len(text))[:0], text...) }

func digest(array []int32) string {
	var d answer.Digest
	for row, value := range array {
		d.Add(row, int(value))
	}
	return d.String()
}
