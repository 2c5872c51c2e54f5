package dotplot

import (
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/plot/vg"
)

const ellipsis = "..."

// abbreviate fits names into room, all in one way, and keeps what tells them apart.
// It prefers whole fields and words to parts of them.
func abbreviate(names []string, s style, room vg.Length) []string {
	fit := func(names []string) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return s.width(name) > room })
	}
	if fit(names) {
		return names
	}
	core := withoutSharedEnds(names)
	ways := [][]string{each(names, accession), core}
	for words := 1; words <= 4; words++ { // as in NODE_12_length_34567_cov_8.9
		ways = append(ways, each(names, func(name string) string { return firstWords(name, words) }))
	}
	for _, share := range []float64{0.5, 0, 1} {
		ways = append(ways, each(core, func(name string) string { return s.cut(name, room, share) }))
	}
	ways = slices.DeleteFunc(ways, func(way []string) bool { return !fit(way) || slices.Contains(way, "") })
	if len(ways) == 0 {
		return core
	}
	return slices.MaxFunc(ways, func(a, b []string) int { return distinct(a) - distinct(b) })
}

func each(names []string, change func(string) string) []string {
	changed := make([]string, len(names))
	for i, name := range names {
		changed[i] = change(name)
	}
	return changed
}

func distinct(names []string) int { return len(slices.Compact(slices.Sorted(slices.Values(names)))) }

// accession returns the last field of a name such as gi|57650036|ref|NC_002951.2|.
func accession(name string) string {
	name = strings.TrimRight(name, "|")
	return name[strings.LastIndexByte(name, '|')+1:]
}

// words splits a name after each sign that is no letter or digit.
func words(name string) (all []string) {
	start := 0
	for i, r := range name {
		if r <= unicode.MaxASCII && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			all, start = append(all, name[start:i+1]), i+1
		}
	}
	return append(all, name[start:])
}

func firstWords(name string, n int) string {
	all := words(name)
	if len(all) <= n {
		return name
	}
	kept := strings.Join(all[:n], "")
	return kept[:len(kept)-1] + ellipsis
}

// withoutSharedEnds drops the words that all names start with or end with.
func withoutSharedEnds(names []string) []string {
	first := words(names[0])
	head, tail, fewest := len(first), len(first), len(first)
	for _, name := range names {
		all := words(name)
		fewest = min(fewest, len(all))
		for head = min(head, fewest-1); !slices.Equal(all[:head], first[:head]); {
			head--
		}
		for tail = min(tail, fewest-1); !slices.Equal(all[len(all)-tail:], first[len(first)-tail:]); {
			tail--
		}
	}
	tail = min(tail, fewest-1-head)
	return each(names, func(name string) string {
		all := words(name)
		if name = strings.Join(all[head:len(all)-tail], ""); tail > 0 {
			name = name[:len(name)-1] + ellipsis
		}
		if head > 0 {
			name = ellipsis + name
		}
		return name
	})
}
