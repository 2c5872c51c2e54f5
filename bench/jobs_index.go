package main

import (
	"fmt"
	"strings"

	"github.com/suffixer/suffixer/bench/internal/answer"
)

func indexJobs() []job {
	return []job{
		newJob("index/pfal", indexPeers(0, 0), "pfal.fa"),
		newJob("index/chrx", indexPeers(4, 6), "chrx.fa"),
		newJob("index/saur", indexSize, "saur.fa"),
		newJob("index/capped", indexCapped, "chrx.fa"),
		newJob("index/external", indexExternal, "chrx.fa"),
		newJob("index/parts", indexParts(0.25), "chrx.fa"),
		newJob("index/parts-saur", indexParts(1), "saur.fa"),
		newJob("index/info", indexInfo, "chrx.fa", "g27.fa"),
		newJob("read/chrx", readFASTA, "chrx.fa"),
	}
}

const (
	indexFile = "genome.sfx"
	mebibyte  = 1 << 20
)

// makingIndex says that s writes indexFile, whose bytes are its answer.
func (t *trial) makingIndex(s *side) *side {
	s.makes = append(s.makes, indexFile)
	return s.reading(func(string) (answer.Facts, error) { return answer.Bytes("index file", t.path(indexFile)) })
}

// index returns the side that indexes the first input.
func (t *trial) index(flags ...string) *side {
	return t.makingIndex(t.command("suffixer index -t $T %s -o %s", strings.Join(append(flags, "$1"), " "), indexFile))
}

// yardstick returns the side that indexes the first input only to be timed.
func (t *trial) yardstick() *side {
	s := t.index().reading(nil)
	s.lone = true
	return s
}

func (t *trial) indexBytesPerBase() float64 { return t.fileSize(indexFile) / float64(t.in[0].bases) }

// indexPeers has targets for the bytes a base in memory and in the file, unless they are 0.
func indexPeers(memory, file float64) func(*trial) {
	return func(t *trial) {
		lcpsIn := func(name string) func(string) (answer.Facts, error) {
			return func(string) (answer.Facts, error) { return answer.LCPFile(t.path(name)) }
		}
		ours := t.index().reading(func(string) (answer.Facts, error) { return answer.IndexLCPs(t.ctx, t.path(indexFile)) })
		mkvtree := t.command("mkvtree -db $1 -indexname v -dna -pl -tis -suf -lcp").reading(lcpsIn("v.lcp"))
		gt := t.command("gt suffixerator -db $1 -indexname g -dna -tis -suf -lcp").reading(lcpsIn("g.lcp"))
		t.race(ours, mkvtree.slow(), gt.slow())
		t.faster("speed over mkvtree", ours, mkvtree, 5)
		t.faster("speed over gt suffixerator", ours, gt, 10)
		if memory > 0 {
			t.atMost("peak bytes a base", ours.bytesPerBase(), memory)
			t.atMost("file, bytes a base", t.indexBytesPerBase(), file)
		}
	}
}

// check returns the side that proves an index, and fails if it is wrong.
func (t *trial) check(flags string) *side {
	s := t.command("suffixer check -t $T %s", flags).slow()
	s.lone = true
	return s
}

func indexSize(t *trial) {
	t.race(t.yardstick(), t.check(indexFile))
	t.atMost("file, bytes a base", t.indexBytesPerBase(), 7)
}

func indexCapped(t *trial) {
	free, capped := t.index(), t.index("--memory 128M")
	t.race(free, capped)
	t.atMost("peak MiB under --memory 128M", float64(capped.median().Peak)/mebibyte, 128)
	t.atMost("time over the default's", capped.seconds()/free.seconds(), 2)
}

func indexExternal(t *trial) {
	external := t.index("--algorithm external --memory 64M --temp-dir tmp").slow()
	t.race(t.index().slow(), external)
	t.atMost("peak MiB under --memory 64M", float64(external.median().Peak)/mebibyte, 64)
	t.state("seconds", external.seconds())
	t.state("peak scratch disk, MB", float64(external.median().Disk)/megabyte)
	t.state("peak scratch disk, bytes a base", float64(external.median().Disk)/float64(external.bases))
}

// indexParts has a target for the time that a cluster with a core for each part would take.
func indexParts(target float64) func(*trial) {
	return func(t *trial) {
		const parts = 16
		steps := []string{fmt.Sprintf("suffixer parts plan -t 1 $1 -n %d -o parts", parts)}
		for i := range parts {
			steps = append(steps, fmt.Sprint("suffixer parts sort -t 1 parts ", i+1))
		}
		split := t.makingIndex(t.command("%s && suffixer parts merge -t 1 parts -o %s", strings.Join(steps, " && "), indexFile))
		split.label = fmt.Sprintf("`suffixer parts plan`, %d times `sort`, `merge`, each with `-t 1`", parts)
		split.makes = append(split.makes, "parts")
		whole := t.makingIndex(t.command("suffixer index -t 1 $1 -o %s", indexFile))
		if t.race(whole, split); t.err != nil {
			return
		}
		costs := split.median().steps
		var mean, longest, peak float64
		for _, part := range costs[1 : 1+parts] {
			mean, longest, peak = mean+part.Wall/parts, max(longest, part.Wall), max(peak, float64(part.Peak))
		}
		plan, merge := costs[0], costs[1+parts]
		printTable([]string{"step", "seconds", "peak MB"}, [][]string{
			{"plan", number(plan.Wall), number(float64(plan.Peak) / megabyte)},
			{"sort, the mean part", number(mean), number(peak / megabyte)},
			{"merge", number(merge.Wall), number(float64(merge.Peak) / megabyte)},
		})
		t.atMost("plan, the longest part and merge over index", (plan.Wall+longest+merge.Wall)/whole.seconds(), target)
		t.atMost("longest part over the mean", longest/mean, 1.5)
		t.atMost("CPU time of all steps over that of index", split.median().CPU/whole.median().CPU, 1.5)
	}
}

// indexInfo would see a pass over the arrays as time that grows with the index.
func indexInfo(t *trial) {
	t.run(t.command("suffixer index $1 -o large.sfx && suffixer index $2 -o small.sfx"))
	large, small := t.command("suffixer info large.sfx").reading(answer.Info), t.command("suffixer info small.sfx")
	small.lone, small.bases = true, t.in[1].bases
	t.want = answer.Facts{"length": fmt.Sprint(t.in[0].bases)}
	t.race(large, small)
	t.state("size of the large index over the small", t.fileSize("large.sfx")/t.fileSize("small.sfx"))
	t.atMost("time of info on it over the small", large.seconds()/small.seconds(), 2)
}

func readFASTA(t *trial) {
	ours := t.command("suffixer info -t $T $1").reading(answer.Info)
	seqkit := t.command("seqkit stats -j $T --tabular $1").reading(answer.SeqkitStats)
	t.race(ours, seqkit)
	t.faster("speed over seqkit stats", ours, seqkit, 1)
}
