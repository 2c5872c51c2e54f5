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
			newJob("align/"+genome+"-exact", alignIndexed(0, 18, 3), genome+".fa", genome+"-1m.fq"),
			newJob("align/"+genome+"-m2", alignIndexed(2, 5, 1), genome+".fa", genome+"-1m.fq"))
	}
	return append(jobs, newJob("find/chrx", findOne, "chrx.fa"))
}

const (
	bowtieBuild = "bowtie-build -q --threads $T $1 bowtie/index"
	bowtieAlign = "bowtie -p $T -S -v %d -a -x bowtie/index $2"
)

// keptIndex is the folder that holds a peer's index of the first input between runs.
func (t *trial) keptIndex(peer string) string {
	return filepath.Join(t.Made(), strings.TrimSuffix(t.in[0].name, ".fa")+"."+peer)
}

// keepingIndex calls build, and keeps the index that it leaves in a folder named after the peer.
func (t *trial) keepingIndex(peer string, build func()) {
	t.ok(os.Mkdir(t.path(peer), 0o755))
	if build(); t.err == nil && t.ok(os.RemoveAll(t.keptIndex(peer))) {
		t.ok(os.Rename(t.path(peer), t.keptIndex(peer)))
	}
}

// linkKeptIndex makes that folder appear, and runs the command that fills it if no earlier run has.
func (t *trial) linkKeptIndex(peer, command string) {
	if _, err := os.Stat(t.keptIndex(peer)); err != nil {
		t.keepingIndex(peer, func() { t.run(t.command("%s", command)) })
	}
	t.ok(os.Symlink(t.keptIndex(peer), t.path(peer)))
}

func alignFromFASTA(t *trial) {
	ours := t.command("suffixer align -t $T --all $1 $2").reading(answer.SAM)
	bowtie := t.command(bowtieBuild+" && "+bowtieAlign, 0).reading(answer.SAM)
	t.keepingIndex("bowtie", func() { t.race(ours, bowtie.slow()) })
	t.faster("speed over bowtie-build and bowtie", ours, bowtie, 15)
}

// alignIndexed has a target of speed with all the memory that it wants, and one with little.
func alignIndexed(mismatches int, speed, cappedSpeed float64) func(*trial) {
	return func(t *trial) {
		t.linkKeptIndex("bowtie", bowtieBuild)
		t.run(t.yardstick())
		limit := (t.in[0].bases*3/2 + 50*megabyte) / mebibyte
		ours := t.command("suffixer align -t $T -m %d --all %s $2", mismatches, indexFile).reading(answer.SAMLines)
		capped := t.command("suffixer align -t $T -m %d --all --memory %dM %s $2", mismatches, limit, indexFile).reading(answer.SAMLines)
		bowtie := t.command(bowtieAlign, mismatches).reading(answer.SAM)
		t.race(ours, capped, bowtie.slow())
		t.faster("speed over bowtie", ours, bowtie, speed)
		t.atMost("peak MB beyond the index", float64(ours.median().Private)/megabyte, 200)
		t.faster("speed over bowtie in 1.5 bytes a base plus 50 MB", capped, bowtie, cappedSpeed)
		t.atMost("peak MiB there", float64(capped.median().Peak)/mebibyte, float64(limit))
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
