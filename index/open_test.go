package index_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/alphabet"
	"github.com/suffixer/suffixer/index"
)

// saveTexts writes files named 0, 1 and so on into a new working folder.
func saveTexts(t *testing.T, texts ...string) (paths []string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for i, text := range texts {
		paths = append(paths, fmt.Sprint(i))
		if err := os.WriteFile(paths[i], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return paths
}

// spell returns a genome as unwrapped FASTA, or else the error, and closes it.
func spell(g *index.Genome, err error) string {
	if err != nil {
		return err.Error()
	}
	defer g.Close()
	var text []byte
	for i := range g.NumRecords() {
		text = fmt.Appendf(text, ">%s\n", g.Record(i).Header)
		text = append(g.AppendLetters(text, index.Place{Record: i, End: g.Record(i).Length}), '\n')
	}
	return string(text)
}

func inGzip(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text)) // a bytes.Buffer cannot fail
	_ = w.Close()
	return out.String()
}

func indexOfText(t *testing.T, text string) string {
	t.Helper()
	g, err := index.Open(t.Context(), []string{"-"}, index.Options{Stdin: strings.NewReader(text)})
	if err != nil {
		t.Fatal(err)
	}
	defer g.Close()
	path := filepath.Join(t.TempDir(), "genome")
	if err := g.WriteFile(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestOpenKeepsEveryLetter(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 3))
	for trial := range 40 {
		letters, barriers, kind := "ACGTUacgtu", "NnNnRyX-.*", alphabet.DNA
		if trial%4 == 0 {
			letters, barriers, kind = "ABCDEFGHIJKLMNOPQRSTUVWYZmqz", "Xx-.*", alphabet.Protein
		}
		var texts []string
		var want string
		for i := range 1 + random.IntN(4) {
			var body []byte
			for range random.IntN(30) {
				for range random.IntN(1 << random.IntN(15)) {
					body = append(body, letters[random.IntN(len(letters))])
				}
				body = append(body, bytes.Repeat([]byte{barriers[random.IntN(len(barriers))]}, random.IntN(1<<random.IntN(8)))...)
			}
			lines := slices.Collect(slices.Chunk(body, 1+random.IntN(200)))
			texts = append(texts, fmt.Sprintf(">r%d x\n%s\n", i, bytes.Join(lines, []byte("\n"))))
			if body = bytes.ToUpper(body); kind == alphabet.DNA {
				body = bytes.ReplaceAll(body, []byte("U"), []byte("T"))
			}
			want += fmt.Sprintf(">r%d x\n%s\n", i, body)
		}
		joined := strings.Join(texts, "")
		paths := saveTexts(t, append(texts, joined)...)
		for _, paths := range [][]string{paths[:len(texts)], paths[len(texts):], {"-"}} {
			if got := spell(index.Open(t.Context(), paths, index.Options{Alphabet: kind, Stdin: strings.NewReader(joined)})); got != want {
				t.Fatalf("trial %d, files %v: got %.80q, want %.80q", trial, paths, got, want)
			}
		}
	}
}

func TestOpenTellsAnIndexByItsContent(t *testing.T) {
	const text = ">a first\nGATTACANNRGATTACA\n>b\n\n>c\nTTAC\n"
	stored, scratch := indexOfText(t, text), t.TempDir()
	for _, data := range []string{stored, inGzip(stored)} {
		for _, path := range append(saveTexts(t, data), "-") {
			g, err := index.Open(t.Context(), []string{path}, index.Options{Stdin: strings.NewReader(data), TempDir: scratch})
			if err == nil {
				err = g.Check(t.Context())
			}
			if got := spell(g, err); got != text {
				t.Errorf("%.4q from %s gave %q", data, path, got)
			}
		}
		_, err := index.Open(t.Context(), []string{"-"}, index.Options{Stdin: strings.NewReader(data[:len(data)-1]), TempDir: scratch})
		if err == nil || !errors.Is(err, index.ErrDamaged) && !strings.Contains(err.Error(), "gzip data is truncated") {
			t.Errorf("%.4q without its last byte gave the error %v", data, err)
		}
	}
	if left, err := os.ReadDir(scratch); err != nil || len(left) > 0 {
		t.Errorf("scratch files are left: %v, %v", left, err)
	}
	const before, after = ">x\nAYC\n", ">y\nG-\n"
	if got := spell(index.Open(t.Context(), saveTexts(t, before, stored, after), index.Options{})); got != before+text+after {
		t.Errorf("an index among other files gave %q", got)
	}
}

func TestOpenExplains(t *testing.T) {
	const dna, protein = ">d\nGATTACA\n", ">p\nMKLLEQ\n"
	for _, c := range []struct {
		texts         []string
		opts          index.Options
		want, warning string
	}{
		{texts: []string{"@r\nACGU\n+\nIIII\n"}, want: ">r\nACGT\n"},
		{texts: []string{"ACGT", "GG"}, want: ">seq1\nACGT\n>seq2\nGG\n", warning: "no header"},
		{texts: []string{protein}, want: protein, warning: "0: read as protein"},
		{texts: []string{protein, dna}, want: protein + dna, warning: "1: this looks like DNA"},
		{texts: []string{">d\nACGTACGTAC\nAEGT\n"}, want: `0:3: 'E' in record "d" is not DNA: correct it`},
		{texts: []string{protein}, opts: index.Options{Alphabet: alphabet.DNA}, want: "looks like protein, so use Options.Alphabet=Protein"},
		{texts: []string{dna, protein}, want: "the files before it are DNA"},
		{texts: []string{dna, indexOfText(t, protein)}, want: "1: this is an index of protein"},
		{texts: []string{indexOfText(t, dna)}, opts: index.Options{Alphabet: alphabet.Protein}, want: "0: this is an index of dna"},
		{texts: []string{dna, ">e\nA\n" + dna}, want: `1:3: the record name "d" is already used at 0:1: several files make one genome`},
		{texts: []string{dna, "\n; nothing\n"}, want: "1: the file is empty"},
		{texts: []string{dna}, opts: index.Options{CircularRecords: []string{"d", "e"}}, want: `no record is named "e"`},
		{texts: []string{dna}, opts: index.Options{Threads: -1}, want: "threads cannot be -1"},
		{want: "at least one file"},
	} {
		warnings := ""
		c.opts.Warn = func(message string) { warnings += message }
		got := spell(index.Open(t.Context(), saveTexts(t, c.texts...), c.opts))
		if !strings.Contains(got, c.want) || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%.30q gave %q and warned %q, want %q and %q", c.texts, got, warnings, c.want, c.warning)
		}
	}
	for want, paths := range map[string][]string{".: this is a folder": {"."}, "absent: ": {"absent"}, "only once": {"-", "-"}} {
		if got := spell(index.Open(t.Context(), paths, index.Options{})); !strings.Contains(got, want) {
			t.Errorf("%q gave %q, want %q", paths, got, want)
		}
	}
}

func TestOpenFindsATakenNameAmongMany(t *testing.T) {
	var text []byte
	for i := range 50_000 {
		text = fmt.Appendf(text, ">r%d\nA\n", i)
	}
	const want = `0:100001: the record name "r777" is already used at 0:1555`
	if got := spell(index.Open(t.Context(), saveTexts(t, string(text)+">r777\nC\n"), index.Options{})); !strings.HasPrefix(got, want) {
		t.Errorf("got %.80q, want %q", got, want)
	}
}

func TestOpenEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	opts := index.Options{Progress: func(string, int, int) { cancel() }}
	if _, err := index.Open(ctx, saveTexts(t, ">a\n"+strings.Repeat("ACGT", 1<<20)), opts); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
