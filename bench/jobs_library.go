package main

import (
	"fmt"

	"github.com/suffixer/suffixer/bench/internal/worker"
	"github.com/suffixer/suffixer/suffix"
)

func libraryJobs() []job {
	return []job{
		newJob("bytes/go-source", plainBytes(1, 0.8), "go-source.txt"),
		newJob("bytes/pfal", plainBytes(3, 0), "pfal.txt"),
		newJob("sorters/1m", sorters, "pfal-1m.txt"),
		newJob("sorters/10m", sorters, "pfal-10m.txt"),
		newJob("searches/20", searches(200_000, 20), "ecoli.fa"),
		newJob("searches/1000", searches(50_000, 1000), "ecoli.fa"),
	}
}

func (t *trial) bytesBy(tool worker.Tool) *side {
	return t.call(string(tool), worker.Task{Kind: worker.Bytes, Tool: tool, Threads: t.threads})
}

// plainBytes sets suffix.Sort against the standard library and libsais.
func plainBytes(overStandard, overSais float64) func(*trial) {
	return func(t *trial) {
		ours, standard, sais := t.bytesBy(worker.Suffixer), t.bytesBy(worker.SuffixArray), t.bytesBy(worker.Sais)
		t.race(ours, standard, sais, t.bytesBy(worker.Divsufsort).slow())
		t.faster("speed over index/suffixarray", ours, standard, overStandard)
		t.faster("speed over libsais", ours, sais, overSais)
	}
}

// sorters runs every choice of suffix.Sort, and the peers.
func sorters(t *trial) {
	ours := func(label string, algorithm suffix.Algorithm, period int) *side {
		return t.call(label, worker.Task{Kind: worker.Bytes, Tool: worker.Suffixer, Threads: t.threads, Algorithm: algorithm, Period: period})
	}
	sides := []*side{ours("cover, the default", suffix.Cover, 0)}
	for _, period := range []int{3, 7, 64, 256, 1024} {
		sides = append(sides, ours(fmt.Sprint("cover, period ", period), suffix.Cover, period))
	}
	t.race(append(sides,
		ours("textbook DC3", suffix.DC3, 0).slow(),
		ours("doubling, Larsson and Sadakane", suffix.Doubling, 0).slow(),
		ours("doubling, Manber and Myers", suffix.ManberMyers, 0).slow(),
		ours("external DC3", suffix.External, 0).slow(),
		t.bytesBy(worker.Sais), t.bytesBy(worker.Divsufsort), t.bytesBy(worker.SuffixArray))...)
}

// searches counts patterns that are drawn from the genome, in every way.
func searches(count, length int) func(*trial) {
	return func(t *trial) {
		var sides []*side
		for _, tool := range []worker.Tool{worker.Binary, worker.LCPBinary, worker.Tree, worker.Table, worker.SuffixArray} {
			sides = append(sides, t.call(string(tool), worker.Task{Kind: worker.Search, Tool: tool, Count: t.Size(count), Length: length}))
		}
		t.race(sides...)
		for _, s := range sides {
			t.state(s.label+", µs a pattern", 1e6*s.seconds()/float64(s.task.Count))
		}
	}
}
