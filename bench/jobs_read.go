package main

import (
	"github.com/suffixer/suffixer/bench/internal/answer"
)

func readJobs() []job {
	return []job{newJob("read/formats", readFormats, "chrx.fa", "chrx.2bit", "chrx.gb", "chrx-dense.gb")}
}

// readFormats reads one genome in several formats. The two GenBank files are
// annotated as densely as a mammal is, and as a bacterium is.
func readFormats(t *trial) {
	var sides []*side
	for i := range t.in {
		s := t.command("suffixer info -t $T $%d", i+1).reading(answer.Info)
		s.bases = t.in[0].bases
		sides = append(sides, s)
	}
	t.race(sides...)
	for i, s := range sides[1:] {
		t.atMost(t.in[i+1].name+", time over FASTA's", s.seconds()/sides[0].seconds(), 2)
	}
}
