package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/suffixer/suffixer/bench/internal/answer"
)

func TestCompare(t *testing.T) {
	with := func(facts answer.Facts) *side { return &side{label: "side", facts: facts} }
	both, first := with(answer.Facts{"a": "1", "b": "2"}), with(answer.Facts{"a": "1"})
	for name, c := range map[string]struct {
		sides []*side
		want  answer.Facts
		err   string
	}{
		"agreement":            {sides: []*side{both, first, {lone: true}}},
		"a known answer":       {sides: []*side{first}, want: answer.Facts{"a": "1"}},
		"disagreement":         {sides: []*side{both, first, with(answer.Facts{"a": "1", "b": "3"})}, err: "differ in b"},
		"a wrong answer":       {sides: []*side{both, first}, want: answer.Facts{"a": "2"}, err: "differ in a"},
		"a side with no facts": {sides: []*side{both, first, with(nil)}, err: "nothing was compared"},
		"an unasked answer":    {sides: []*side{both, first}, want: answer.Facts{"c": "1"}, err: "nothing was compared"},
	} {
		if _, err := compare(c.sides, c.want); (err == nil) != (c.err == "") || err != nil && !strings.Contains(err.Error(), c.err) {
			t.Errorf("%s: got error %v, want %q", name, err, c.err)
		}
	}
}

func TestVerdicts(t *testing.T) {
	tr := &trial{bench: &bench{}}
	tr.atLeast("", 2, 1.5)
	tr.atLeast("", 1.499, 1.5)
	tr.atMost("", 6, 6)
	tr.atMost("", 7, 6)
	tr.atMost("", 0, 6) // nothing was measured
	var got []string
	for _, row := range tr.targets {
		got = append(got, strings.Trim(row[3], "*"))
	}
	if want := []string{"met", "missed", "met", "missed", "missed"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
