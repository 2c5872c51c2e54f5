package main

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/suffixer/suffixer/bench/internal/answer"
)

// compare returns the facts that were stated twice or more, by sides or by want.
// It fails if two differ, or if nothing bears out a side that is not lone.
func compare(sides []*side, want answer.Facts) (answer.Facts, error) {
	agreed, witness := answer.Facts{}, map[string]*side{}
	all := append([]*side{{label: "the known answer", facts: want, lone: len(want) == 0}}, sides...)
	for _, s := range all {
		for key, value := range s.facts {
			switch first := witness[key]; {
			case first == nil:
				witness[key] = s
			case first.facts[key] != value:
				return nil, fmt.Errorf("answers differ in %s: %s has %s, and %s has %s", key, first.label, first.facts[key], s.label, value)
			default:
				agreed[key] = value
			}
		}
	}
	for _, s := range all {
		if !s.lone && !slices.ContainsFunc(slices.Collect(maps.Keys(s.facts)), func(key string) bool { return agreed[key] != "" }) {
			return nil, fmt.Errorf("nothing was compared with %s", s.label)
		}
	}
	return agreed, nil
}

var targetColumns = []string{"figure", "measured", "target", "verdict"}

func (t *trial) atLeast(figure string, measured, target float64) {
	t.judge(figure, measured, fmt.Sprintf("≥ %.4g", target), measured >= target)
}

func (t *trial) atMost(figure string, measured, target float64) {
	t.judge(figure, measured, fmt.Sprintf("≤ %.4g", target), measured <= target)
}

// faster judges how many times faster ours is than peer, which is nil if it is
// libsais and there is none. A target of 0 only states the figure.
func (t *trial) faster(figure string, ours, peer *side, target float64) {
	switch ratio := peer.seconds() / ours.seconds(); {
	case peer == nil:
		t.targets = append(t.targets, []string{figure, "", "", "skipped: LIBSAIS is unset"})
	case target == 0:
		t.state(figure, ratio)
	default:
		t.atLeast(figure, ratio, target)
	}
}

// state records a figure that has no target.
func (t *trial) state(figure string, measured float64) {
	t.targets = append(t.targets, []string{figure, number(measured), "", ""})
}

func (t *trial) judge(figure string, measured float64, target string, met bool) {
	verdict := "**missed**"
	switch {
	case t.Quick:
		verdict = "not judged"
	case met && measured > 0 && !math.IsInf(measured, 0):
		verdict = "met"
	}
	t.targets = append(t.targets, []string{figure, number(measured), target, verdict})
}
