package main

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/suffixer/suffixer/bench/internal/answer"
)

func earlierJobs() []job {
	jobs := []job{
		newJob("earlier/ecoli", besideEarlier(20), "ecoli.fa", "dh1.fa", "ecoli-1m.fq"),
		newJob("earlier/pfal", besideEarlier(200), "pfal.fa", "pkno.fa", "pfal-1m.fq"),
	}
	for i := range jobs {
		jobs[i].onRequest = true
	}
	return jobs
}

// besideEarlier runs the exact verbs beside the build that $EARLIER names, from
// FASTA and from that build's index. The bytes must be the same.
func besideEarlier(minLength int) func(*trial) {
	return func(t *trial) {
		earlier := os.Getenv("EARLIER")
		if earlier == "" {
			t.ok(errors.New("EARLIER must be the path of an earlier build of suffixer"))
			return
		}
		t.execute([]string{earlier, "index", t.in[0].name, "-o", "genome.sfx"}, false)
		for _, genome := range []string{t.in[0].name, "genome.sfx"} {
			for _, line := range []string{
				"repeats -l L GENOME", "families -l L GENOME", "tandem GENOME", "mask GENOME", "mappability GENOME", "lcs GENOME $2",
				"mems -l L GENOME $2", "find -m 1 GENOME GAATTCGGATCC", "align --format paf GENOME $3", "index GENOME -o -", "info GENOME", "dump GENOME",
			} {
				line = strings.NewReplacer("GENOME", genome, "-l L", "-l "+number(float64(t.minLength(minLength)))).Replace(line)
				ours := t.command("suffixer %s -t $T", line).reading(func(output string) (answer.Facts, error) { return answer.Bytes("output", output) })
				before := &side{label: "the earlier build", steps: [][]string{slices.Concat([]string{earlier}, ours.steps[0][1:])}, read: ours.read}
				t.race(ours, before)
				name := strings.Fields(line)[0] + " " + genome
				t.state(name+", time over the earlier build's", ours.seconds()/before.seconds())
				t.state(name+", peak memory over the earlier build's", float64(ours.median().Peak)/float64(before.median().Peak))
			}
		}
	}
}
