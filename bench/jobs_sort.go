package main

import (
	"fmt"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/worker"
)

func sortJobs() []job {
	const ahead, aheadAlone, onCopies = 3, 1.2, 2
	return []job{
		newJob("arrays/ecoli", arrays{ahead, aheadAlone, 0}.run, "ecoli.fa"),
		newJob("arrays/pfal", arrays{ahead, aheadAlone, 0}.run, "pfal.fa"),
		newJob("arrays/chrx", arrays{ahead, aheadAlone, 1.8}.run, "chrx.fa"),
		newJob("arrays/contigs", arrays{ahead, aheadAlone, 0}.run, "contigs.fa"),
		newJob("arrays/saur", arrays{speed: onCopies}.run, "saur.fa"),
		newJob("arrays/g27x100", arrays{speed: onCopies}.run, "g27x100.fa"),
		newJob("arrays/ecoli-dh1", arrays{speed: onCopies}.run, "ecoli-dh1.fa"),
		newJob("saved/pkno", savedArrays(ahead), "pkno.fa"),
		newJob("saved/chrx", savedArrays(ahead), "chrx.fa"),
		newJob("saved/satellite", savedArrays(1.5), "satellite-young-10m.fa"),
		newJob("hard/sort", hardTexts, "random-20m.fa", "a-20m.fa", "at-20m.fa", "fibonacci-20m.fa", "copies-20m.fa"),
		newJob("hard/units", shortUnits, "a-20m.fa", "at-20m.fa", "ttaggg-20m.fa", "unit23-20m.fa"),
		newJob("phases/chrx", phases, "chrx.fa"),
	}
}

// arrays holds the targets for a genome's suffix and LCP arrays. 0 is no target.
type arrays struct {
	speed, speedAlone float64 // over libsais's, with all threads and with one
	scaling           float64 // of all threads over one
}

func (t *trial) arraysBy(tool worker.Tool, threads int) *side {
	label := fmt.Sprintf("%s, threads: %d", tool, threads)
	if tool == worker.Divsufsort || tool == worker.SuffixArray {
		label += ", no LCP array"
	}
	return t.call(label, worker.Task{Kind: worker.Arrays, Tool: tool, Threads: threads})
}

func (a arrays) run(t *trial) {
	ours, sais := t.arraysBy(worker.Suffixer, t.threads), t.arraysBy(worker.Sais, t.threads)
	var oursAlone, saisAlone *side
	if a.speedAlone > 0 {
		oursAlone, saisAlone = t.arraysBy(worker.Suffixer, 1), t.arraysBy(worker.Sais, 1)
	}
	divsufsort, standard := t.arraysBy(worker.Divsufsort, 1).slow(), t.arraysBy(worker.SuffixArray, 1).slow()
	t.race(ours, sais, oursAlone, saisAlone, divsufsort, standard)
	t.faster("speed over libsais", ours, sais, a.speed)
	if oursAlone != nil {
		t.faster("speed over libsais, one thread each", oursAlone, saisAlone, a.speedAlone)
	}
	t.faster("speed over libdivsufsort", ours, divsufsort, 0)
	t.faster("speed over index/suffixarray", ours, standard, 0)
	if a.scaling > 0 && t.threads > 1 {
		t.faster("speed over one thread", ours, oursAlone, a.scaling)
		serial := serialShare(oursAlone.seconds()/ours.seconds(), float64(t.threads))
		t.state("serial share by Amdahl's law, %", 100*serial)
		t.state("the same from idle cores alone, %", 100*serialShare(ours.median().CPU/ours.seconds(), float64(t.threads)))
		t.state("speed of 64 cores over one by the first, an estimate", 1/(serial+(1-serial)/64))
	}
}

// serialShare solves Amdahl's law for the share of one thread's time that more do not shorten.
func serialShare(speedup, threads float64) float64 {
	return min(max((threads/speedup-1)/(threads-1), 0), 1)
}

// savedArrays sets the whole index command against libsais, which is given its text
// parsed, and writes its two arrays as they are.
func savedArrays(target float64) func(*trial) {
	return func(t *trial) {
		const file = "arrays"
		ours := t.index().reading(func(string) (answer.Facts, error) { return answer.IndexLCPs(t.ctx, t.path(indexFile)) })
		sais := t.call("libsais, and writing both arrays", worker.Task{Kind: worker.Arrays, Tool: worker.Sais, Threads: t.threads, Save: file})
		if ours.lone = sais == nil; sais != nil {
			sais.makes = []string{file}
		}
		t.race(ours, sais)
		t.faster("speed over libsais", ours, sais, target)
	}
}

// arraysOf is arraysBy for any of the inputs, with all threads.
func (t *trial) arraysOf(in input, tool worker.Tool) *side {
	return t.call(fmt.Sprintf("%s, %s", tool, in.name), worker.Task{Kind: worker.Arrays, Tool: tool, Path: in.name, Threads: t.threads})
}

// shortUnits sorts texts that are one tandem run, where libsais is at its fastest.
func shortUnits(t *trial) {
	for _, in := range t.in {
		ours, sais := t.arraysOf(in, worker.Suffixer), t.arraysOf(in, worker.Sais)
		ours.lone = sais == nil
		t.race(ours, sais)
		t.faster("speed over libsais on "+in.name, ours, sais, 1)
	}
}

// hardTexts sets texts that slow a string sort down against random DNA, the first input.
func hardTexts(t *trial) {
	var random *side
	for i, in := range t.in {
		ours := t.arraysOf(in, worker.Suffixer)
		t.race(ours, t.arraysOf(in, worker.Sais), t.arraysOf(in, worker.Divsufsort).slow())
		if i == 0 {
			random = ours
			continue
		}
		t.atMost("time of "+in.name+" over random DNA", ours.seconds()/random.seconds(), 4)
	}
}
