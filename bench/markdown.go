package main

import (
	"context"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/bench/internal/answer"
)

const megabyte = 1e6

// number prints three significant digits, or all those before the point.
func number(x float64) string {
	decimals := 0
	if x != 0 && math.Abs(x) < 100 {
		decimals = min(2-int(math.Floor(math.Log10(math.Abs(x)))), 4)
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

func printTable(columns []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	fmt.Printf("| %s |\n|%s\n", strings.Join(columns, " | "), strings.Repeat("---|", len(columns)))
	for _, row := range rows {
		fmt.Printf("| %s |\n", strings.Join(row, " | "))
	}
	fmt.Println()
}

func printSides(sides []*side) {
	var rows [][]string
	for _, s := range sides {
		m, spread := s.median(), "one run"
		if last := len(s.runs) - 1; last > 0 {
			spread = number(s.runs[0].Wall) + "–" + number(s.runs[last].Wall)
		}
		rows = append(rows, []string{
			s.label, number(m.Wall), spread, number(m.CPU), number(float64(m.Peak) / megabyte), number(s.bytesPerBase()),
		})
	}
	printTable([]string{"side", "seconds", "range", "CPU seconds", "peak MB", "bytes a letter"}, rows)
}

func printAgreed(agreed answer.Facts) {
	var facts []string
	for _, key := range slices.Sorted(maps.Keys(agreed)) {
		facts = append(facts, fmt.Sprintf("%s (%s)", key, agreed[key]))
	}
	if len(facts) == 0 {
		fmt.Print("No answers are compared here.\n\n")
		return
	}
	fmt.Printf("Answers agree: %s.\n\n", strings.Join(facts, "; "))
}

func printJobs(jobs []job) {
	for _, j := range jobs {
		about := strings.Join(j.inputs, " ")
		if j.onRequest {
			about = "only on request"
		}
		fmt.Printf("%-24s%s\n", j.name, about)
	}
}

func (b *bench) printMachine(ctx context.Context) {
	commit, _ := exec.CommandContext(ctx, "git", "describe", "--always", "--dirty").Output()
	load, _, _ := strings.Cut(field("/proc/loadavg", ""), " ")
	fmt.Print("## Benchmark\n\n")
	printTable([]string{"setting", "value"}, [][]string{
		{"processor", fmt.Sprintf("%s, %d CPUs", field("/proc/cpuinfo", "model name"), runtime.NumCPU())},
		{"memory", field("/proc/meminfo", "MemTotal")},
		{"huge pages", field("/sys/kernel/mm/transparent_hugepage/enabled", "")},
		{"load at the start", load},
		{"suffixer", strings.TrimSpace(string(commit)) + ", " + runtime.Version()},
		{"threads", strconv.Itoa(b.threads)},
		{"rounds", strconv.Itoa(b.rounds)},
	})
	if b.Quick {
		fmt.Print("A quick run: the inputs are small stand-ins, and the figures mean nothing.\n\n")
	}
	if b.libsais == "" {
		fmt.Print("LIBSAIS is unset, so libsais is left out.\n\n")
	}
}

// field returns the rest of a file's first line that starts with key.
func field(path, key string) string {
	text, _ := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, key); ok {
			return strings.Trim(rest, " \t\n:")
		}
	}
	return "unknown"
}
