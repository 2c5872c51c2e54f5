package answer

import (
	"context"
	"errors"
	"os"

	"github.com/suffixer/suffixer/index"
)

// mkvtree and gt sort barriers after letters, and suffixer before, so their
// suffix arrays differ. How often each LCP value occurs does not depend on the
// order of the alphabet: every branching of the suffix tree gives its depth once
// for each child but the first. Zeros are left out, as barriers have rows there.
type lcpCounts [256]int

func (c *lcpCounts) facts(err error) (Facts, error) {
	var d Digest
	for lcp, count := range c {
		if lcp > 0 && count > 0 {
			d.Add(lcp, count)
		}
	}
	return d.facts("counts of LCP values", err)
}

// LCPFile reads the .lcp file of mkvtree or gt: a byte a row, 255 for that or more.
func LCPFile(path string) (Facts, error) {
	var counts lcpCounts
	values, err := os.ReadFile(path)
	for _, lcp := range values {
		counts[lcp]++
	}
	return counts.facts(err)
}

// LCPs gives for an LCP array what LCPFile gives for a file.
func LCPs(values []int32) Facts {
	var counts lcpCounts
	for _, lcp := range values {
		counts[min(lcp, 255)]++
	}
	facts, _ := counts.facts(nil)
	return facts
}

// IndexLCPs gives for an index file what LCPFile gives for a peer's.
func IndexLCPs(ctx context.Context, path string) (Facts, error) {
	g, err := index.Open(ctx, []string{path}, index.Options{})
	if err != nil {
		return nil, err
	}
	var counts lcpCounts
	err = g.Rows(ctx, func(rows []index.Row) error {
		for _, row := range rows {
			counts[min(row.LCP, 255)]++
		}
		return nil
	})
	return counts.facts(errors.Join(err, g.Close()))
}
