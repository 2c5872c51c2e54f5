package index_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/testkit"
)

func ExampleInputError() {
	opts := index.Options{Stdin: strings.NewReader(">a\nACGT\nAC?T\n")}
	_, err := index.Open(context.Background(), []string{"-"}, opts)
	if bad, ok := errors.AsType[*index.InputError](err); ok {
		fmt.Println(bad.File, bad.Line)
		fmt.Println(bad.Err)
	}
	// Output:
	// standard input 3
	// '?' in record "a" is not a sequence letter: correct or remove it
}

func TestOnlyAFaultOfTheFileIsAnInputError(t *testing.T) {
	for name, line := range map[string]int{"duplicate-names.fa": 13, "cut.fa.gz": 0, "nothing.fa": 0, "missing.fa": 0, "web-page.fa": 0} {
		path := "../testdata/inputs/" + name
		_, err := index.Open(t.Context(), []string{path}, index.Options{})
		if bad, ok := errors.AsType[*index.InputError](err); !ok || bad.File != path || bad.Line != line || errors.Is(err, fs.ErrNotExist) != (name == "missing.fa") {
			t.Errorf("%s gave %#v", name, err)
		}
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for ctx, opts := range map[context.Context]index.Options{cancelled: {}, t.Context(): {Memory: 1}} {
		_, err := index.Open(ctx, []string{"../testdata/inputs/clean.fa"}, opts)
		if _, blamed := errors.AsType[*index.InputError](err); blamed || err == nil {
			t.Errorf("got %#v", err)
		}
	}
}

func TestKeptCaseIsGivenBackAtEveryPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 9))
	var records [2]string
	for i := range records {
		for len(records[i]) < 70_000 {
			records[i] += strings.Repeat(string("ACGNRacgnr-"[random.IntN(11)]), 1+random.IntN(1<<random.IntN(13)))
		}
	}
	opts := index.Options{KeepCase: true, Circular: true, Stdin: strings.NewReader(">a\n" + records[0] + "\n>b\n" + records[1])}
	genome, err := index.Open(t.Context(), []string{"-"}, opts)
	testkit.Must(t, err)
	defer genome.Close()
	for range 200 {
		p := index.Place{Record: random.IntN(2), Start: random.IntN(70_000)}
		p.End = p.Start + random.IntN(1<<random.IntN(18))
		if want := "X" + strings.Repeat(records[p.Record], 3)[p.Start:p.End]; string(genome.AppendLetters([]byte("X"), p)) != want {
			t.Fatalf("%v has the wrong case", p)
		}
	}
}
