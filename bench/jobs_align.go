package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/inputs"
)

func alignJobs() (jobs []job) {
	for _, genome := range []string{"pfal", "chrx"} {
		// The first job leaves bowtie's index for the others.
		jobs = append(jobs,
			newJob("align/"+genome+"-fasta", alignFromFASTA, genome+".fa", genome+"-10k.fq"),
			newJob("align/"+genome+"-exact", alignIndexed(0, 15), genome+".fa", genome+"-1m.fq"),
			newJob("align/"+genome+"-m2", alignIndexed(2, 5), genome+".fa", genome+"-1m.fq"))
	}
	return append(jobs, newJob("find/chrx", findOne, "chrx.fa"))
}

const (
	bowtieFolder = "bowtie"
	bowtieBuild  = "bowtie-build -q --threads $T $1 " + bowtieFolder + "/index"
	bowtieAlign  = "bowtie -p $T -S -v %d -a -x " + bowtieFolder + "/index $2"
)

// keptBowtieIndex is the folder that holds bowtie's index of the first input between runs.
func (t *trial) keptBowtieIndex() string {
	return filepath.Join(t.Made(), strings.TrimSuffix(t.in[0].name, ".fa")+".bowtie")
}

// buildingBowtieIndex calls build, and keeps the index that it leaves.
func (t *trial) buildingBowtieIndex(build func()) {
	t.ok(os.Mkdir(t.path(bowtieFolder), 0o755))
	if build(); t.err == nil && t.ok(os.RemoveAll(t.keptBowtieIndex())) {
		t.ok(os.Rename(t.path(bowtieFolder), t.keptBowtieIndex()))
	}
}

func alignFromFASTA(t *trial) {
	ours := t.command("suffixer align -t $T --all $1 $2").reading(answer.SAM)
	bowtie := t.command(bowtieBuild+" && "+bowtieAlign, 0).reading(answer.SAM)
	t.buildingBowtieIndex(func() { t.race(ours, bowtie.slow()) })
	t.faster("speed over bowtie-build and bowtie", ours, bowtie, 15)
}

func alignIndexed(mismatches int, speed float64) func(*trial) {
	return func(t *trial) {
		if _, err := os.Stat(t.keptBowtieIndex()); err != nil {
			t.buildingBowtieIndex(func() { t.run(t.command(bowtieBuild)) })
		}
		t.ok(os.Symlink(t.keptBowtieIndex(), t.path(bowtieFolder)))
		t.run(t.yardstick())
		ours := t.command("suffixer align -t $T -m %d --all %s $2", mismatches, indexFile).reading(answer.SAM)
		bowtie := t.command(bowtieAlign, mismatches).reading(answer.SAM)
		t.race(ours, bowtie.slow())
		t.faster("speed over bowtie", ours, bowtie, speed)
		t.atMost("peak MB beyond the index", float64(ours.median().Private)/megabyte, 200)
	}
}

func findOne(t *trial) {
	records, err := inputs.Read(t.path(t.in[0].name))
	if !t.ok(err) {
		return
	}
	pattern := string(inputs.Draw(records, 1, 20)[0])
	t.run(t.yardstick())
	ours := t.command("suffixer find -t $T --no-verify %s %s", indexFile, pattern).reading(answer.BED)
	seqkit := t.command("seqkit locate -j $T --bed -p %s $1", pattern).reading(answer.BED)
	t.race(ours, seqkit)
	t.faster("speed over seqkit locate", ours, seqkit, 30)
}
