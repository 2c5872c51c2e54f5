package main

import (
	"fmt"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/inputs"
	"github.com/suffixer/suffixer/bench/internal/measure"
)

func scaleJobs() []job {
	return []job{
		newJob("scale/700m", tenfold, "made-70m.fa", "made-700m.fa"),
		{name: "huge/4400m", inputs: []string{"made-70m.fa"}, run: huge, onRequest: true},
	}
}

// needDisk fails unless a genome, its index and some slack fit on the disk.
func (t *trial) needDisk(bases int) bool {
	const bytesPerBase = 9
	free, err := measure.FreeDisk(t.dir)
	if need := bytesPerBase * int64(bases); t.ok(err) && free < need {
		t.ok(fmt.Errorf("it needs %d MB in %s, which has %d MB free: set SUFFIXER_DATA", need/megabyte, t.Dir, free/megabyte))
	}
	return t.err == nil
}

func tenfold(t *trial) {
	t.needDisk(t.in[1].bases)
	small, large, check := t.yardstick(), t.verb("index $2 -o large.sfx").slow(), t.check("large.sfx")
	large.bases, check.bases = t.in[1].bases, t.in[1].bases
	t.race(small, large, check)
	t.atMost("growth of the time a base", large.seconds()/float64(large.bases)/(small.seconds()/float64(small.bases)), 1.5)
	t.atMost("growth of the memory a base", large.bytesPerBase()/small.bytesPerBase(), 1)
	t.atMost("time of check over index", check.seconds()/large.seconds(), 1)
}

// huge makes its genome in the trial's folder, so that it is deleted with it.
func huge(t *trial) {
	const name = "made-4400m.fa"
	size := t.Size(4_400 * 1_000_000)
	plant := inputs.Plant{First: size / 1000, Second: size / 100 * 99, Length: 50_000}
	if !t.needDisk(size) || !t.ok(inputs.Planted(t.ctx, t.path(name), size, plant)) {
		return
	}
	small := t.verb("index $1 -o small.sfx")
	small.bases, t.in = t.in[0].bases, []input{{name: name, bases: size}}
	index := t.verb("index --memory 8G $1 -o " + indexFile).slow()
	repeats := t.command("suffixer repeats -t $T --strand forward -l %d %s", plant.Length/2, indexFile).reading(answer.Pairs)
	t.want = answer.OnePair("made", plant.First, plant.Second, plant.Length)
	t.race(small, index, t.check(indexFile), repeats.slow())
	t.atMost("growth of the time a base", index.seconds()/float64(size)/(small.seconds()/float64(small.bases)), 1.7)
	t.state("the same in CPU time", index.median().CPU/float64(size)/(small.median().CPU/float64(small.bases)))
	t.atMost("peak MiB under --memory 8G", float64(index.median().Peak)/mebibyte, 8<<10)
	t.atLeast("start of the planted copy that was found, over 2^32", float64(plant.Second)/(1<<32), 1)
	t.state("file, bytes a base", t.indexBytesPerBase())
}
