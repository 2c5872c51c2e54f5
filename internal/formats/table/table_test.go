package table

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
	"unicode/utf8"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/testkit/naive"
)

func TestAppendIntIsStrconv(t *testing.T) {
	numbers := []int{math.MinInt, math.MaxInt, -1}
	for n := range 10_000 {
		numbers = append(numbers, n, n*10_001) // every value of both lanes
	}
	for power := 1; power < 1e18; power *= 10 {
		numbers = append(numbers, power-1, power, power+1)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 10_000 {
		numbers = append(numbers, random.Int()>>random.IntN(63))
	}
	for _, n := range numbers {
		if got := string(AppendInt([]byte("x"), n)); got != "x"+strconv.Itoa(n) {
			t.Fatalf("%d gives %q", n, got)
		}
	}
}

func FuzzJSONText(f *testing.F) {
	for _, s := range []string{"", `a"b\c`, "\x00\t\n\x1b\x7f", "é→😀\uFFFD", "caf\xe9", "\xf0\x9f", "\xed\xa0\x80"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		quoted := appendJSON(nil, s)
		var back string
		if err := json.Unmarshal(quoted, &back); err != nil || !utf8.Valid(quoted) {
			t.Fatalf("%q gives %q: %v", s, quoted, err)
		}
		if utf8.ValidString(s) && back != s {
			t.Fatalf("%q comes back as %q", s, back)
		}
	})
}

func TestLayouts(t *testing.T) {
	contents := naive.Contents(alphabet.DNA, "ACGT")
	contents.Records[0].Name, contents.Records[0].Circular = "caf\xe9\"", true
	g := (*index.Genome)(genome.New(contents, run.Job{}))
	const tsv = "caf\xe9\"\t2\t5\tGTA\t-\t0.333333\ta\\tb\n"
	const jsonl = `{"chrom":"caf\u00e9\"","start":2,"end":5,"letters":"GTA","strand":"-","value":0.333333,"file":"a\u0009b"}` + "\n"
	for _, c := range []struct {
		opts Options
		want string
	}{
		{Options{}, "#chrom\tstart\tend\tletters\tstrand\tvalue\tfile\n" + tsv + tsv},
		{Options{NoHeader: true}, tsv + tsv},
		{Options{JSON: true}, jsonl + jsonl},
	} {
		var out bytes.Buffer
		warnings := 0
		c.opts.Warn = func(string) { warnings++ }
		w := NewWriter(&out, []string{"chrom", "start", "end", "letters", "strand", "value", "file"}, c.opts)
		for range 2 {
			place := index.Place{Start: 2, End: 5}
			w.Place(g, place)
			w.Letters(g, place)
			w.Strand(true)
			w.Float(1.0 / 3)
			w.Text("a\tb")
			if err := w.EndRow(); err != nil {
				t.Fatal(err)
			}
		}
		if err := w.Flush(); err != nil || out.String() != c.want || warnings != 1 {
			t.Errorf("got %q, %d warnings, %v; want %q and one warning", out.String(), warnings, err, c.want)
		}
	}
}

func TestAFailedWriteEndsTheRows(t *testing.T) {
	reader, writer := io.Pipe()
	reader.CloseWithError(io.ErrShortWrite)
	w := NewWriter(writer, []string{"n"}, Options{})
	for n := range flushAt {
		w.Int(n)
		if errors.Is(w.EndRow(), io.ErrShortWrite) {
			return
		}
	}
	t.Error("EndRow never reported the failure")
}

func BenchmarkRow(b *testing.B) {
	w := NewWriter(io.Discard, []string{"chrom", "start", "lcp"}, Options{})
	for n := 0; b.Loop(); n++ {
		w.Name("chr1")
		w.Int(n * 7919 & (1<<26 - 1))
		w.Int(n & 15)
		if err := w.EndRow(); err != nil {
			b.Fatal(err)
		}
	}
}

func TestIdentityIsRoundedDown(t *testing.T) {
	for want, c := range map[string][2]int{"100.00": {7, 7}, "99.99": {999_999, 1_000_000}, "66.66": {2, 3}, "70.05": {1401, 2000}, "0.00": {0, 0}} {
		if got := string(AppendIdentity(nil, c[0], c[1])); got != want {
			t.Errorf("%d of %d is %s, want %s", c[0], c[1], got, want)
		}
	}
}
