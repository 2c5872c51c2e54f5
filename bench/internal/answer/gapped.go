package answer

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Aligners differ in their rows, so each is judged by the letters that it covers.

// A Cover holds stretches of a genome.
type Cover struct{ stretches []stretch }

type stretch struct{ record, start, end int }

// Letters counts those in any stretch.
func (c *Cover) Letters() (n int) {
	slices.SortFunc(c.stretches, func(a, b stretch) int { return cmp.Or(cmp.Compare(a.record, b.record), a.start-b.start) })
	var last stretch
	for _, s := range c.stretches {
		if s.record != last.record {
			last = stretch{record: s.record}
		}
		n += max(s.end-max(s.start, last.end), 0)
		last.end = max(last.end, s.end)
	}
	return n
}

// AddPAF adds the target's side of each line and, if self is set, the query's.
func (c *Cover) AddPAF(path string, self bool) error {
	return lines(path, func(l *line) {
		if c.stretches = append(c.stretches, stretch{l.word(5), l.number(7), l.number(8)}); self {
			c.stretches = append(c.stretches, stretch{l.word(0), l.number(2), l.number(3)})
		}
	})
}

// AddDelta adds the reference's side of each alignment of nucmer.
func (c *Cover) AddDelta(path string) error {
	record := 0
	return lines(path, func(l *line) {
		if name, ok := strings.CutPrefix(string(l.text(0)), ">"); ok {
			record = word([]byte(name))
		} else if len(l.fields) == 7 {
			c.stretches = append(c.stretches, stretch{record, l.number(0) - 1, l.number(1)})
		}
	})
}

var cigarRun = regexp.MustCompile(`(\d+)([=XID])`)

// ReplayPAF checks each line's cg tag against the letters of the records, which
// are given by name, and that at least identity percent of its columns are equal.
func ReplayPAF(path string, target, query map[string][]byte, identity int) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	for text := range strings.Lines(string(data)) {
		var queryName, targetName, strand, cigar string
		var length, j, queryEnd, i, targetEnd, matches, columns, quality, edits int
		if _, err := fmt.Sscanf(text, "%s %d %d %d %s %s %d %d %d %d %d %d NM:i:%d cg:Z:%s",
			&queryName, &length, &j, &queryEnd, &strand, &targetName, &length, &i, &targetEnd, &matches, &columns, &quality, &edits, &cigar); err != nil {
			return fmt.Errorf("%.100s: %w", text, err)
		}
		a, b := target[targetName][i:targetEnd], query[queryName][j:queryEnd]
		if strand == "-" {
			b = slices.Clone(b)
			slices.Reverse(b)
			for k, letter := range b {
				b[k] = "NTGCA"[1+strings.IndexByte("ACGT", letter)]
			}
		}
		if equal, all, ok := replay(cigar, a, b); !ok || equal != matches || all != columns || edits != all-equal || 100*equal < identity*all {
			return fmt.Errorf("this line is not true: %.100s", text)
		}
	}
	return nil
}

func replay(cigar string, a, b []byte) (equal, columns int, ok bool) {
	for _, run := range cigarRun.FindAllStringSubmatch(cigar, -1) {
		n, _ := strconv.Atoi(run[1]) // the pattern allows only digits
		i, j, op := n, n, run[2]
		switch op {
		case "I":
			i = 0
		case "D":
			j = 0
		case "=":
			equal += n
		}
		if i > len(a) || j > len(b) {
			return 0, 0, false
		}
		for k := range min(i, j) {
			if (a[k] == b[k] && strings.IndexByte("ACGT", a[k]) >= 0) != (op == "=") {
				return 0, 0, false
			}
		}
		a, b, columns = a[i:], b[j:], columns+n
	}
	return equal, columns, len(a)+len(b) == 0
}
