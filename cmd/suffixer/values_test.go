package main

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestCounts(t *testing.T) {
	for text, want := range map[string]int{
		"7": 7, "010": 10, "08": 8, "+3": 3, "1e3": 1000, "1E3": 1000, "2.5e6": 2_500_000, "1e+2": 100,
		"20.0": 20, "20.": 20, ".5e1": 5, "1500e-2": 15, "1e15": maxCount, "999999999999999": maxCount - 1,
	} {
		if got, err := parseCount(text, 1, maxCount); got != want || err != nil {
			t.Errorf("%q: got %d, %v, want %d", text, got, err, want)
		}
	}
	for cause, texts := range map[string][]string{
		"not a number":       {"", ".", "e3", "1e", "0x10", "0b1", "1_000", "1,000", " 5", "5 ", "1/2", "ten", "NaN", "Inf", "1.2.3", "1e1e1", "--1", "++1", "５"},
		"negative":           {"-1", "-1e3"},
		"not a whole number": {"1.5", "1e-1", "1000000000000000.0001"},
		"at least 1":         {"0", "0e9"},
		"at most":            {"1000000000000001", "1e16", "18446744073709551621", "1e127"},
		"out of range":       {"1e999999999", "1e-999", strings.Repeat("9", 101)},
	} {
		for _, text := range texts {
			if got, err := parseCount(text, 1, maxCount); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%q: got %d, %v, want an error with %q", text, got, err, cause)
			}
		}
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]int64{
		"500M": 500 << 20, "500m": 500 << 20, "8G": 8 << 30, "8GB": 8 << 30, "8GiB": 8 << 30, "1.5g": 3 << 29,
		"010M": 10 << 20, "2048K": 2 << 20, "1T": 1 << 40, "1e9": 1e9, "1e3M": 1000 << 20, "2000000B": 2e6,
	} {
		if got, err := parseSize(text); got != want || err != nil {
			t.Errorf("%q: got %d, %v, want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "G", "B", "0", "500", "-1G", "8GG", "8MG", "8X", "8 G", "2000000i", "1025T", "1e100G"} {
		if got, err := parseSize(text); err == nil {
			t.Errorf("%q was taken for %d", text, got)
		}
	}
}

// FuzzFlagValues holds counts and sizes to strconv's reading of a decimal.
func FuzzFlagValues(f *testing.F) {
	for _, seed := range []string{"010", "1e3", "-0", "+.5E+1", "1.5GiB", "1e-128", "9e127T", "0x1p4", "+-1", "2000000ıb"} {
		f.Add(seed)
	}
	size := regexp.MustCompile(`^(\+?[0-9]*\.?[0-9]*(?:e[-+]?[0-9]+)?)(?:([kmgt])i?)?b?$`)
	f.Fuzz(func(t *testing.T, text string) {
		count, countErr := parseCount(text, 0, maxCount)
		if exact, err := strconv.ParseFloat(text, 64); countErr == nil && (err != nil || exact != float64(count)) {
			t.Errorf("count %q is %d, but strconv says %v, %v", text, count, exact, err)
		}
		if plain, err := strconv.ParseUint(text, 10, 49); err == nil && len(text) <= 100 && (countErr != nil || count != int(plain)) {
			t.Errorf("count %q is %d, %v, want %d", text, count, countErr, plain)
		}

		bytes, err := parseSize(text)
		if err != nil {
			return
		}
		parts := size.FindStringSubmatch(strings.ToLower(text))
		if parts == nil {
			t.Fatalf("%q was taken for a size, %d", text, bytes)
		}
		number, err := strconv.ParseFloat(parts[1], 64)
		want := math.Ldexp(number, 10*strings.Index(" kmgt", parts[2]))
		if err != nil || math.Abs(want-float64(bytes)) > 1 || bytes < 1<<20 {
			t.Errorf("size %q is %d, want %v, %v", text, bytes, want, err)
		}
	})
}
