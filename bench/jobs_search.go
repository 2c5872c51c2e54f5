package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/inputs"
)

func searchJobs() []job {
	return []job{
		newJob("align/chrx-local", alignLocal, "chrx.fa", "chrx-noisy-1m.fq"),
		newJob("align/pfal-adapter", alignAdapter, "pfal.fa", "pfal-1m.fq", "pfal-adapter-1m.fq"),
		newJob("find/chrx-guides", findGuides, "chrx.fa", "chrx-guides.txt"),
		{name: "huge/align-3g", run: alignHuge, inputs: []string{"made-1m.fq"}, onRequest: true},
	}
}

// counting makes a side count the reads that pass a test.
func (s *side) counting(count *int, passes func(answer.Placement) bool) *side {
	return s.reading(func(output string) (answer.Facts, error) {
		return answer.Placements(output, func(p answer.Placement) {
			if passes(p) {
				*count++
			}
		})
	})
}

func (t *trial) percentOfReads(count int) float64 {
	return 100 * float64(count) / float64(t.Size(1_000_000))
}

func alignLocal(t *trial) {
	t.linkKeptIndex("minimap2", "minimap2 -t $T -x sr -d minimap2/index $1")
	t.linkKeptIndex("bwa", "bwa index -p bwa/index $1")
	t.run(t.yardstick())
	var placed [3]int
	ours := t.command("suffixer align -t $T --local %s $2", indexFile).counting(&placed[0], answer.Placement.AtOrigin)
	minimap2 := t.command("minimap2 -t $T -ax sr minimap2/index $2").counting(&placed[1], answer.Placement.AtOrigin)
	bwa := t.command("bwa mem -t $T bwa/index $2").counting(&placed[2], answer.Placement.AtOrigin)
	t.race(ours, minimap2.slow(), bwa.slow())
	t.faster("speed over minimap2", ours, minimap2, 5)
	t.faster("speed over bwa mem", ours, bwa, 5)
	for i, tool := range []string{"suffixer", "minimap2", "bwa mem"} {
		t.state("% of reads that "+tool+" places at their origin", t.percentOfReads(placed[i]))
	}
}

func alignAdapter(t *trial) {
	t.run(t.yardstick())
	unique, places := 0, map[string]string{}
	place := func(p answer.Placement) string { return p.Record + " " + strconv.Itoa(p.Start) }
	whole := t.command("suffixer align -t $T %s $2", indexFile).counting(&unique, func(p answer.Placement) bool {
		if p.MapQ > 0 {
			places[string(p.Name)] = place(p)
		}
		return p.MapQ > 0
	})
	kept := 0
	clipped := t.command("suffixer align -t $T --local %s $3", indexFile).counting(&kept, func(p answer.Placement) bool {
		if p.Reverse {
			p.Start += inputs.AdapterLength // there the adapter comes first
		}
		return p.Aligned && place(p) == places[string(p.Name)]
	})
	t.race(whole, clipped)
	t.atLeast("% of unique reads that keep their place with an adapter", 100*float64(kept)/float64(unique), 99)
}

func findGuides(t *trial) {
	const mismatches, checked = 4, 8
	records, err := inputs.Read(t.path(t.in[0].name))
	list, listErr := os.ReadFile(t.path(t.in[1].name))
	if !t.ok(err) || !t.ok(listErr) {
		return
	}
	var sites answer.Digest
	guides := map[string]bool{}
	for i, guide := range strings.Fields(string(list)) {
		if guides[guide] = guides[guide] || i < checked; guides[guide] {
			addSites(&sites, records, guide, mismatches)
		}
	}
	t.want = sites.Sites()
	index := t.yardstick()
	ours := t.command("suffixer find -t $T --pam NGG -m %d -f $2 %s", mismatches, indexFile)
	t.race(index, ours.reading(func(output string) (answer.Facts, error) { return answer.GuideSites(output, guides) }))
	t.atMost("time over index", ours.seconds()/index.seconds(), 2)
}

// addSites tries a guide, followed by NGG, at every start on both strands.
func addSites(sites *answer.Digest, records []inputs.Record, guide string, most int) {
	n := len(guide) + 3
	for _, r := range records {
		for start := 0; start+n <= len(r.Letters); start++ {
			site, least := r.Letters[start:start+n], most+1
			if string(site[n-2:]) == "GG" {
				least = min(least, distance(guide, func(i int) byte { return site[i] }))
			}
			if string(site[:2]) == "CC" {
				least = min(least, distance(guide, func(i int) byte { return inputs.Complement(site[n-1-i]) }))
			}
			if least <= most && strings.Trim(string(site), "ACGT") == "" {
				sites.AddSite(r.Name(), start, guide, least)
			}
		}
	}
}

func distance(guide string, letter func(i int) byte) (mismatches int) {
	for i := range len(guide) {
		if letter(i) != guide[i] {
			mismatches++
		}
	}
	return mismatches
}

// alignHuge makes its genome in the trial's folder. Every made-up genome starts with
// the smaller ones, so the reads of one of those all have a place in it.
func alignHuge(t *trial) {
	const name = "made-3000m.fa"
	size := t.Size(3_000 * 1_000_000)
	if !t.needDisk(size/4) || !t.ok(inputs.MadeUp(t.ctx, t.path(name), size)) {
		return
	}
	t.in = append([]input{{name: name, bases: size}}, t.in...)
	aligned := 0
	ours := t.command("suffixer align -t $T --memory 6G $1 $2").counting(&aligned, func(p answer.Placement) bool { return p.Aligned })
	t.want = answer.Facts{"reads": strconv.Itoa(t.Size(1_000_000))}
	t.race(ours.slow())
	if t.percentOfReads(aligned) != 100 {
		t.ok(fmt.Errorf("only %d reads were aligned", aligned))
	}
	t.state("seconds, from FASTA", ours.seconds())
	t.atMost("peak MiB under --memory 6G", float64(ours.median().Peak)/mebibyte, 6<<10)
}
