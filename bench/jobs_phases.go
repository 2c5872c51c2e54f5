package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/suffixer/suffixer/bench/internal/worker"
)

// A phase is a step of the cover sorter.
type phase struct {
	name    string
	marks   []string // parts of the names of its functions
	traffic string
	least   float64 // seconds for that traffic alone
}

// sortPhases prices the least traffic of each phase. Sample and text are sorted
// by the same code, so the first four phases cover both.
func sortPhases(counts, price map[worker.Figure]float64) []phase {
	rows := counts[worker.Rows]
	sample := rows * worker.Sampled / worker.Period
	text, entries := 2*rows/4*price[worker.Read], 8*(rows+sample)
	return []phase{
		{"count the buckets", []string{"cover.countBuckets"}, "read the text twice", text},
		{"gather the entries", []string{"(*buckets).gather"}, "read the text twice, write 8 bytes a suffix", text + entries*price[worker.Write]},
		{"sort by keys", []string{"strsort.(*Suffixes).Sort"}, "read 8 bytes a suffix", entries * price[worker.Read]},
		{
			"order ties by the text", []string{"strsort.(*Suffixes).settle", "strsort.(*Suffixes).multikey"},
			"a load from the text for each tied suffix", counts[worker.Tied] * price[worker.RandomSmall],
		},
		{"order ties by ranks", []string{"cover.byRanks"}, "a load for each suffix tied past the period", counts[worker.Deep] * price[worker.RandomSmall]},
		{
			"name and rank the sample, with its LCPs", []string{"(*Sorter).name-fm", "cover.Ranking", "(*Sorter).kasai", "classic.NewRMQ"},
			"touch 16 fresh bytes a sample, store one rank at random", sample * (16*price[worker.Touch] + price[worker.RandomSmall]),
		},
		{"write the arrays", []string{"cover.fill", "cover.unpack"}, "touch 8 fresh bytes a row", 8 * rows * price[worker.Touch]},
	}
}

// phases splits the profile of a sort by one thread, beside a probe of the memory.
func phases(t *trial) {
	const profile = "cpu.prof"
	small, large := t.in[0].bases/4, t.Size(1<<30)
	probe := t.call("probe", worker.Task{Kind: worker.Probe, Count: small, Length: large})
	sort := t.call("suffixer, threads: 1, profiled", worker.Task{Kind: worker.Arrays, Tool: worker.Suffixer, Threads: 1, Profile: profile})
	sort.lone = true
	t.run(probe)
	t.race(sort.slow())
	t.execute([]string{"go", "tool", "pprof", "-symbolize=none", "-traces", profile}, false)
	traces, err := os.ReadFile(t.path(outputFile))
	if !t.ok(err) {
		return
	}
	printProbe(probe.figures, small, large)

	steps := sortPhases(sort.figures, probe.figures)
	seconds, err := attribute(string(traces), steps)
	if !t.ok(err) {
		return
	}
	var rows [][]string
	var total, least float64
	for i, p := range append(steps, phase{name: "all else"}) {
		total, least = total+seconds[i], least+p.least
		rows = append(rows, []string{p.name, number(seconds[i]), number(p.least), p.traffic})
	}
	printTable([]string{"phase", "CPU seconds", "least seconds", "least traffic"}, append(rows, []string{"all", number(total), number(least), ""}))
	t.state("time of the sort over its least", total/least)
	t.state(fmt.Sprintf("suffixes tied after %d letters, %%", worker.KeyLetters), 100*sort.figures[worker.Tied]/sort.figures[worker.Rows])
	t.state(fmt.Sprintf("suffixes tied after %d letters, %%", worker.Period), 100*sort.figures[worker.Deep]/sort.figures[worker.Rows])
}

func printProbe(price map[worker.Figure]float64, small, large int) {
	var rows [][]string
	for _, f := range []worker.Figure{worker.Touch, worker.Read, worker.Write} {
		rows = append(rows, []string{string(f), number(1e-9/price[f]) + " GB/s"})
	}
	load := func(kind string, size int, f worker.Figure) []string {
		return []string{fmt.Sprintf("%s random load within %s MB", kind, number(float64(size)/megabyte)), number(1e9*price[f]) + " ns"}
	}
	printTable([]string{"memory, one thread", "measured"}, append(rows,
		load("overlapping", small, worker.RandomSmall), load("overlapping", large, worker.RandomLarge), load("dependent", large, worker.Latency)))
}

// attribute gives the time of each stack in pprof's traces to the phase of its
// innermost marked function. One more element, the last, takes what has none.
func attribute(traces string, steps []phase) ([]float64, error) {
	seconds := make([]float64, len(steps)+1)
	for _, trace := range strings.Split(traces, "-----------+")[1:] {
		_, trace, _ = strings.Cut(trace, "\n")
		words := strings.Fields(trace)
		if len(words) == 0 {
			continue
		}
		took, err := time.ParseDuration(words[0])
		if err != nil {
			return nil, fmt.Errorf("reading the profile: %w", err)
		}
		seconds[phaseOf(words[1:], steps)] += took.Seconds()
	}
	return seconds, nil
}

func phaseOf(stack []string, steps []phase) int {
	for _, function := range stack {
		for i, p := range steps {
			if slices.ContainsFunc(p.marks, func(mark string) bool { return strings.Contains(function, mark) }) {
				return i
			}
		}
	}
	return len(steps)
}
