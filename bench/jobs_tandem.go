package main

import (
	"errors"
	"math"

	"github.com/suffixer/suffixer/bench/internal/answer"
)

func tandemJobs() []job {
	return []job{
		newJob("tandem/ecoli", againstTRF(true), "ecoli.fa"),
		newJob("tandem/fly", againstTRF(true), "fly.fa"),
		// At 81 % A and T, much of what TRF reports is chance, which suffixer leaves out.
		newJob("tandem/pfal", againstTRF(false), "pfal.fa"),
		newJob("tandem/chrx", arrayMemory, "chrx.fa"),
		newJob("tandem/satellite", satellite, "satellite-10m.fa", "fly-10m.fa"),
		newJob("tandem/chance", chanceArrays, "at50-5m.fa", "at81-5m.fa"),
	}
}

const trfMaxPeriod = 500

// arrays returns the side that finds the arrays of an input, and keeps those up to a period.
func (t *trial) arrays(in input, maxPeriod int, found *[]answer.Array) *side {
	s := t.verb("tandem --identity 70 " + in.name).reading(func(output string) (_ answer.Facts, err error) {
		*found, err = answer.Arrays(output, in.records, maxPeriod)
		return nil, err
	})
	s.bases = in.bases
	return s
}

// trf is arrays for Tandem Repeats Finder, with its usual parameters.
func (t *trial) trf(in input, found *[]answer.Array) *side {
	s := t.command("trf %s 2 7 7 80 10 50 %d -ngs -h", in.name, trfMaxPeriod).reading(func(output string) (_ answer.Facts, err error) {
		*found, err = answer.TRF(output, in.records)
		return nil, err
	})
	s.bases, s.lone, s.anyStatus = in.bases, true, true
	return s.slow()
}

func percentOf(part, whole int) float64 { return 100 * float64(part) / float64(whole) }

func againstTRF(shouldAgree bool) func(*trial) {
	return func(t *trial) {
		var ourRows, trfRows []answer.Array
		ours := t.arrays(t.in[0], trfMaxPeriod, &ourRows)
		trf, tantan := t.trf(t.in[0], &trfRows), t.command("tantan -f4 $1")
		tantan.lone = true
		t.race(ours, trf, tantan.slow())
		t.faster("speed over TRF", ours, trf, 15)
		t.faster("speed over tantan", ours, tantan, 0)

		same, compared := answer.SamePeriods(ourRows, trfRows)
		if compared == 0 {
			t.ok(errors.New("none of the arrays is one of TRF's"))
		}
		ourBases, trfBases := answer.Covered(ourRows), answer.Covered(trfRows)
		covered := percentOf(ourBases+trfBases-answer.Covered(ourRows, trfRows), trfBases)
		if shouldAgree {
			t.atLeast("TRF's bases covered, %", covered, 90)
		} else {
			t.state("TRF's bases covered, %", covered)
		}
		t.atMost("bases over TRF's", float64(ourBases)/float64(trfBases), 2)
		t.atLeast("periods that are TRF's or divide it, %", percentOf(same, compared), 90)
	}
}

func arrayMemory(t *trial) {
	var rows []answer.Array
	ours := t.arrays(t.in[0], math.MaxInt, &rows)
	t.race(ours)
	t.atMost("peak bytes a base", ours.bytesPerBase(), 2)
	t.state("bases in arrays, %", percentOf(answer.Covered(rows), t.in[0].bases))
}

func satellite(t *trial) {
	var rows []answer.Array
	ours, fly := t.arrays(t.in[0], math.MaxInt, &rows), t.arrays(t.in[1], 0, new([]answer.Array))
	t.race(ours, fly)
	t.atMost("rows", float64(len(rows)), 5)
	t.atLeast("bases covered, %", percentOf(answer.Covered(rows), t.in[0].bases), 99.9)
	t.atMost("time over the fly's", ours.seconds()/fly.seconds(), 20)
}

// chanceArrays allows 0.02 % of random letters to be in arrays, or what TRF covers.
func chanceArrays(t *trial) {
	for _, in := range t.in {
		var ourRows, trfRows []answer.Array
		t.race(t.arrays(in, math.MaxInt, &ourRows), t.trf(in, &trfRows))
		ours, most := percentOf(answer.Covered(ourRows), in.bases), max(0.02, percentOf(answer.Covered(trfRows), in.bases))
		t.atMost(in.name+", bases in arrays, %", ours, most)
	}
}
