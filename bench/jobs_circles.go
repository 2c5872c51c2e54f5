package main

import "github.com/suffixer/suffixer/bench/internal/answer"

func circleJobs() []job {
	return []job{newJob("hard/circles", circles, "contigs.fa")}
}

// circles masks with a k-mer that is longer than most of the records, so that
// unrolling each circle by a k-mer would outweigh the genome many times. Nothing
// that long repeats, so both readings must agree on an empty mask.
func circles(t *trial) {
	lines := t.command("suffixer mask -t $T -l 200000 $1").reading(answer.Rows)
	circular := t.command("suffixer mask -t $T --circular -l 200000 $1").reading(answer.Rows)
	t.race(lines, circular)
	t.atMost("time over that of linear records", circular.seconds()/lines.seconds(), 2)
	t.atMost("peak memory over that of linear records", circular.bytesPerBase()/lines.bytesPerBase(), 2)
}
