package main

import (
	"errors"
	"os/exec"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/inputs"
)

func compareJobs() []job {
	return []job{
		newJob("compare/ecoli", closeGenomes("asm5"), "ecoli.fa", "dh1.fa"),
		newJob("compare/g27", closeGenomes("asm20"), "g27.fa", "sjm180.fa"),
		newJob("compare/baboon", ifSupplied(closeGenomes("asm20"), "cftr_human.fa", "cftr_baboon.fa")),
		newJob("compare/mouse", ifSupplied(distantGenomes, "cftr_human.fa", "cftr_mouse.fa")),
		newJob("compare/pfal", distantGenomes, "pfal.fa", "pkno.fa"),
		newJob("duplications/chrx", duplications, "chrx.fa"),
	}
}

// ifSupplied runs a job on genomes that no package has, or skips it without them.
func ifSupplied(run func(*trial), names ...string) func(*trial) {
	return func(t *trial) {
		for _, name := range names {
			if !t.Supplied(name) {
				t.skip("all", name+" is not in the data folder")
				return
			}
		}
		if t.open(names); t.err == nil {
			run(t)
		}
	}
}

func (t *trial) skip(figure, reason string) {
	t.targets = append(t.targets, []string{figure, "", "", "skipped: " + reason})
}

// An aligner is a side whose answer is the part of the reference that it covers.
type aligner struct {
	*side
	cover answer.Cover
}

func newAligner(s *side, read func(cover *answer.Cover, output string) error) *aligner {
	a := &aligner{side: s}
	s.lone = true
	s.reading(func(output string) (answer.Facts, error) { return nil, read(&a.cover, output) })
	return a
}

func readPAF(cover *answer.Cover, output string) error { return cover.AddPAF(output, false) }

// ourAligner also replays every row on the first input and the last.
func (t *trial) ourAligner(verb string, identity int, rest string) *aligner {
	letters := func(in input) map[string][]byte {
		records, err := inputs.Read(t.path(in.name))
		t.ok(err)
		byName := map[string][]byte{}
		for _, r := range records {
			byName[r.Name()] = r.Letters
		}
		return byName
	}
	s := t.command("suffixer %s -t $T --identity %d --format paf %s", verb, identity, rest)
	return newAligner(s, func(cover *answer.Cover, output string) error {
		return errors.Join(cover.AddPAF(output, len(t.in) == 1), answer.ReplayPAF(output, letters(t.in[0]), letters(t.in[len(t.in)-1]), identity))
	})
}

// against judges our speed, and the letters that we cover, by a peer's.
func (t *trial) against(ours, peer *aligner, speed, letters float64) {
	name := peer.steps[0][0]
	t.faster("speed over "+name, ours.side, peer.side, speed)
	t.atLeast("reference letters aligned, over those of "+name, float64(ours.cover.Letters())/float64(max(peer.cover.Letters(), 1)), letters)
}

func closeGenomes(preset string) func(*trial) {
	return func(t *trial) {
		ours := t.ourAligner("compare", 80, "$1 $2")
		minimap2 := newAligner(t.command("minimap2 -t $T -cx %s $1 $2", preset), readPAF)
		nucmer := newAligner(t.command("nucmer $1 $2").slow(), func(cover *answer.Cover, _ string) error { return cover.AddDelta(t.path("out.delta")) })
		t.race(ours.side, minimap2.side, nucmer.side)
		// minimap2's rows also cover deletions of many kilobases, which end ours.
		t.against(ours, minimap2, 4, 0.85)
		t.against(ours, nucmer, 15, 0.99)
	}
}

func distantGenomes(t *trial) {
	ours := t.ourAligner("compare", 70, "$1 $2")
	if _, err := exec.LookPath("FastGA"); err != nil {
		t.race(ours.side)
		t.skip("speed over FastGA", "FastGA is not on the PATH")
		return
	}
	fastga := newAligner(t.command("FastGA -T$T -pafx $2 $1").slow(), readPAF)
	t.race(ours.side, fastga.side)
	t.against(ours, fastga, 1, 1)
}

func duplications(t *trial) {
	long, short := t.ourAligner("repeats", 90, "-l 10000 $1"), t.ourAligner("repeats", 90, "-l 1000 $1")
	index := t.command("suffixer index -t $T $1 -o x.sfx")
	index.lone, index.makes = true, []string{"x.sfx"}
	t.race(long.side, short.slow(), index)
	t.atMost("time at -l 10000 over index", long.seconds()/index.seconds(), 10)
	t.atMost("peak bytes a base at -l 10000", long.bytesPerBase(), 8)
	t.state("letters in duplications at -l 10000", float64(long.cover.Letters()))
	t.state("time at -l 1000 over index", short.seconds()/index.seconds())
}
