package main

import (
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/bench/internal/answer"
)

func toolkitJobs() []job {
	return []job{
		newJob("toolkit/chrx", toolkit, "chrx.fa"),
		newJob("toolkit/lcs", lcs, "saur.fa"),
		newJob("hard/records", shortRecords, "pfal.fa", "pfal-cut50.fa"),
		newJob("hard/a", proportion(func(n int) int { return 2*(n-19) - 1 }), "a-1m.fa", "a-10m.fa"),
		newJob("hard/at", proportion(func(n int) int { return 2 * (n - 19) }), "at-1m.fa", "at-10m.fa"),
	}
}

// verb returns the side for a verb that has no peer here.
func (t *trial) verb(line string) *side {
	s := t.command("suffixer %s -t $T", line)
	s.lone = true
	return s
}

func toolkit(t *trial) {
	verbs := []string{"families -l 100", "tandem", "mask", "mappability"}
	var sides []*side
	for _, verb := range verbs {
		sides = append(sides, t.verb(verb+" $1"))
	}
	index, ssr := t.yardstick(), t.verb("tandem --ssr $1")
	t.race(append(sides, ssr, index)...)
	for i, s := range sides {
		t.atMost(verbs[i]+", time over index", s.seconds()/index.seconds(), 4)
		t.atMost(verbs[i]+", peak bytes a base", s.bytesPerBase(), 6)
	}
	t.atMost("tandem --ssr, time over index", ssr.seconds()/index.seconds(), 1)
}

func lcs(t *trial) {
	index, ours := t.yardstick(), t.verb("lcs $1")
	t.race(ours, index)
	t.atMost("time over index", ours.seconds()/index.seconds(), 4)
}

// shortRecords sets a genome that is cut into tiny records against the whole one.
func shortRecords(t *trial) {
	for _, c := range []struct {
		verb, flags string
		target      float64
	}{{"info", "", 4}, {"tandem --ssr", "", 3}, {"index", " -o " + indexFile, 2}, {"mask", "", 2}} {
		whole, cut := t.verb(c.verb+" $1"+c.flags), t.verb(c.verb+" $2"+c.flags)
		whole.makes, cut.makes = []string{indexFile}, []string{indexFile}
		t.race(whole, cut)
		t.atMost(c.verb+", time over the uncut file's", cut.seconds()/whole.seconds(), c.target)
	}
}

// proportion runs verbs on a periodic text at two sizes, ten times apart, where
// quadratic work would take ten times longer for each byte. Such a text is one
// run and one mask, and matches itself once at every shift that keeps its phase
// and leaves 20 letters; mems counts those.
func proportion(mems func(n int) int) func(*trial) {
	return func(t *trial) {
		for _, verb := range []string{"mems", "tandem", "mask"} {
			var secondsPerByte []float64
			for _, in := range t.in {
				files, rows := []string{in.name}, 1
				if verb == "mems" {
					files, rows = append(files, in.name), mems(in.bases)
				}
				s := t.command("suffixer %s -t $T %s", verb, strings.Join(files, " ")).reading(answer.Rows)
				s.bases, t.want = in.bases, answer.Facts{"rows": strconv.Itoa(rows)}
				t.race(s)
				secondsPerByte = append(secondsPerByte, s.seconds()/(float64(len(files)*in.bases)+t.fileSize(outputFile)))
			}
			t.atMost(verb+", growth of the time a byte read or written", secondsPerByte[1]/secondsPerByte[0], 2)
		}
	}
}
