package main

import "testing"

func TestTheBarNeverStartsAgain(t *testing.T) {
	c := stepTracker{steps: sortSteps}
	for _, report := range []struct {
		phase       string
		done, total int
		step        int
		share       float64
	}{
		{"reading", 1, 2, 0, 0.125},
		{"reading", 1, 4, 0, 0.125}, // a second file
		{"sorting the sample", 5, 0, 2, 0.5},
		{"sorting", 1, 2, 3, 0.875},
		{"sorting the sample", 1, 1, 3, 0.875}, // of a second text
		{"sorting", 3, 2, 3, 1},
	} {
		if c.advance(report.phase, report.done, report.total); c.at != report.step || c.share != report.share {
			t.Errorf("after %+v the bar is at step %d and %v", report, c.at, c.share)
		}
	}
}
