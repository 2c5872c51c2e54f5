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

func percentOf(part, whole int) float64 { return 100 * float64(part) / float64(whole) }

func againstTRF(shouldAgree bool) func(*trial) {
	return func(t *trial) {
		var ourRows, trfRows []answer.Array
		ours := t.arrays(t.in[0], trfMaxPeriod, &ourRows)
		trf := t.command("trf $1 2 7 7 80 10 50 %d -ngs -h", trfMaxPeriod).reading(func(output string) (_ answer.Facts, err error) {
			trfRows, err = answer.TRF(output, t.in[0].records)
			return nil, err
		})
		tantan := t.command("tantan -f4 $1")
		trf.lone, trf.anyStatus, tantan.lone = true, true, true
		t.race(ours, trf.slow(), tantan.slow())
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

func chanceArrays(t *trial) {
	for _, in := range t.in {
		var rows []answer.Array
		t.race(t.arrays(in, math.MaxInt, &rows))
		t.atLeast(in.name+", bases in no array, %", 100-percentOf(answer.Covered(rows), in.bases), 99.98)
	}
}
