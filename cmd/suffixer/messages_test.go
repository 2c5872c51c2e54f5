package main

import (
	"path/filepath"
	"slices"
	"testing"
)

func TestMessagesNameFlagsNotOptions(t *testing.T) {
	cmd := newCommand(repeatsCommand)
	for message, want := range map[string]string{
		"choose another Options.TempDir":   "choose another --temp-dir",
		"use Options.Alphabet=Protein, or": "use --alphabet protein, or",
		"Options.Memory=40M would do":      "--memory 40M would do",
		"PairOptions.MinLength=31 fits":    "--min-length 31 fits",
		"MyOptions.Fasta: no such file":    "MyOptions.Fasta: no such file",
	} {
		if got := nameFlags(cmd, message); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAmounts(t *testing.T) {
	got := []string{amount(1, "copy"), amount(0, "copy"), amount(1234567, "match"), amount(100, "array")}
	if want := []string{"1 copy", "0 copies", "1,234,567 matches", "100 arrays"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWildcardsExpandToFilesButPatternsStay(t *testing.T) {
	dir := t.TempDir()
	a, b, all, none := filepath.Join(dir, "a[1].fa"), filepath.Join(dir, "b.fa"), filepath.Join(dir, "*.fa"), filepath.Join(dir, "*.fq")
	writeFile(t, dir, "a[1].fa", nil)
	writeFile(t, dir, "b.fa", nil)
	for _, c := range []struct {
		use        string
		args, want []string
	}{
		{"lcs GENOME...", []string{all, none, "-"}, []string{a, b, none, "-"}},
		{"lcs GENOME...", []string{filepath.Join(dir, "a[1].f?")}, []string{a}},
		{"find GENOME [PATTERN...]", []string{filepath.Join(dir, "b*"), all}, []string{b, all}},
	} {
		if got := expandWildcards(c.use, c.args); !slices.Equal(got, c.want) {
			t.Errorf("%s: %q became %q, want %q", c.use, c.args, got, c.want)
		}
	}
}
