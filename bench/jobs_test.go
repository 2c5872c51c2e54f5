package main

import (
	"slices"
	"strings"
	"testing"
)

func TestSelectJobs(t *testing.T) {
	for _, c := range []struct{ names, skip, want string }{
		{"", "", "a/x a/y b/x"},
		{"a", "", "a/x a/y"},
		{"*/x", "", "a/x b/x"},
		{"", "a/y,b", "a/x"},
		{"huge b/x", "", "b/x huge/x"},
		{"c", "", "error"},
		{"", "c", "error"},
	} {
		all := []job{{name: "a/x"}, {name: "a/y"}, {name: "b/x"}, {name: "huge/x", onRequest: true}}
		jobs, err := selectJobs(all, strings.Fields(c.names), c.skip, false)
		var got []string
		for _, j := range jobs {
			got = append(got, j.name)
		}
		if err != nil {
			got = []string{"error"}
		}
		if !slices.Equal(got, strings.Fields(c.want)) {
			t.Errorf("%q without %q: got %v, want %s", c.names, c.skip, got, c.want)
		}
	}
}

func TestAttribute(t *testing.T) {
	const rule = "-----------+------\n"
	traces := "Type: cpu\n" + rule + "  1.5s  leaf (inline)\n  inner\n  outer\n" + rule + "  250ms  outer\n" + rule + "  2s  other\n" + rule
	got, err := attribute(traces, []phase{{marks: []string{"outer"}}, {marks: []string{"inner"}}})
	if want := []float64{0.25, 1.5, 2}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}
