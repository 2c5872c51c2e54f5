package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"github.com/suffixer/suffixer/bench/internal/answer"
	"github.com/suffixer/suffixer/bench/internal/inputs"
)

func mismatchJobs() []job {
	return []job{
		newJob("mismatches/ecoli-50", longSeeds, "ecoli.fa"),
		newJob("mismatches/g27-30", shortSeeds, "g27.fa"),
		newJob("mismatches/ecoli-30", shortSeeds, "ecoli.fa"),
		newJob("mismatches/chrx", mismatchMemory, "chrx.fa"),
		newJob("mismatches/tenfold", mismatchGrowth, "duplicated-5m.fa", "duplicated-50m.fa"),
		newJob("mappability/ecoli-36", mappability(36), "ecoli.fa"),
		newJob("mappability/ecoli-100", mappability(100), "ecoli.fa"),
		newJob("mappability/fly-36", mappability(36), "fly.fa"),
		newJob("mappability/fly-100", mappability(100), "fly.fa"),
	}
}

// mismatchPairs is our side, whose rows from a greater length on are compared.
func (t *trial) mismatchPairs(length, mismatches, compared int) *side {
	return t.command("suffixer repeats -t $T -l %d -m %d $1", length, mismatches).
		reading(func(output string) (answer.Facts, error) { return answer.OutermostPairs(output, compared) })
}

// vmatchPairs puts before in front of vmatch. The index's prefixes may be no longer
// than a seed, which has length/(mismatches+1) letters; mkvtree's own choice fits long seeds.
func (t *trial) vmatchPairs(before string, length, mismatches int) *side {
	prefix := ""
	if seed := length / (mismatches + 1); seed < 10 {
		prefix = fmt.Sprint(" ", seed)
	}
	return t.command("mkvtree -db $1 -indexname v -dna -pl%s -tis -suf -lcp -bwt -bck -sti1 && %svmatch -d -p -l %d -h %d -allmax v", prefix, before, length, mismatches).
		reading(func(output string) (answer.Facts, error) { return answer.Vmatch(output, t.in[0].records) })
}

func longSeeds(t *trial) {
	length := 50
	if t.Quick {
		length = 33
	}
	ours, vmatch := t.mismatchPairs(length, 2, length), t.vmatchPairs("", length, 2)
	t.race(ours, vmatch)
	t.faster("speed over mkvtree and vmatch", ours, vmatch, 15)
}

// shortSeeds may have to stop vmatch, so it checks the longer rows by a run that ends.
func shortSeeds(t *trial) {
	const patience = 200 // seconds
	length, compared := 30, 48
	if t.Quick {
		length, compared = 40, 44
	}
	ours, vmatch := t.mismatchPairs(length, 3, compared), t.vmatchPairs(fmt.Sprint("timeout ", patience, " "), length, 3)
	vmatch.read, vmatch.lone, vmatch.anyStatus = nil, true, true
	t.race(ours, vmatch.slow(), t.vmatchPairs("", compared, 3).slow())
	figure := "speed over mkvtree and vmatch"
	if vmatch.seconds() >= patience {
		figure += fmt.Sprintf(", which was stopped unfinished at %d s", patience)
	}
	t.faster(figure, ours, vmatch, 20)
}

func mismatchMemory(t *trial) {
	counts, pairs := t.verb("mappability -k 100 -m 2 $1"), t.verb("repeats -l 200 -m 3 $1")
	t.race(counts, pairs)
	t.atMost("mappability, peak bytes a base", counts.bytesPerBase(), 8)
	t.atMost("repeats, peak bytes a base", pairs.bytesPerBase(), 8)
}

func mismatchGrowth(t *trial) {
	for _, question := range []string{"repeats -l 50 -m 2", "repeats -l 30 -m 3", "mappability -k 36 -m 2", "mappability -k 100 -m 2"} {
		small, large := t.verb(question+" $1"), t.verb(question+" $2")
		large.bases = t.in[1].bases
		t.race(small, large)
		t.atMost("`"+question+"`, growth of the time", large.seconds()/small.seconds(), 15)
	}
}

func mappability(k int) func(*trial) {
	const mismatches = 2
	return func(t *trial) {
		records, err := inputs.Read(t.path(t.in[0].name))
		if !t.ok(err) {
			return
		}
		alike := countedAlike(bytes.ToUpper(records[0].Letters), k, mismatches)
		read := func(path string) (answer.Facts, error) { return answer.KmerCounts(path, alike) }
		ours := t.command("suffixer mappability -t $T -k %d -m %d --counts $1", k, mismatches).reading(read)
		if _, err := exec.LookPath("genmap"); err != nil {
			ours.lone = true
			t.race(ours)
			t.skip("speed over GenMap", "genmap is not on the PATH")
			return
		}
		genmap := t.command("env OMP_NUM_THREADS=$T genmap index -F $1 -I g && genmap map -T $T -K %d -E %d -I g -O counts -bg -fl", k, mismatches).
			reading(func(string) (answer.Facts, error) { return read(t.path("counts.bedgraph")) })
		t.race(ours, genmap.slow())
		t.faster("speed over GenMap's index and map", ours, genmap, 5)
	}
}

// countedAlike tells the positions at which GenMap and suffixer mean the same by a
// count. GenMap takes an N for a mismatch, in the k-mer and in the places that it
// counts. And it counts twice a place that fits on both strands, which needs a k-mer
// that is close to its own reverse complement.
func countedAlike(letters []byte, k, mismatches int) func(position int) bool {
	opposite := make([]byte, len(letters))
	for i, letter := range letters {
		opposite[len(letters)-1-i] = "NTGCA"[strings.IndexByte("ACGT", letter)+1]
	}
	other := func(p int) []byte { return opposite[len(letters)-p-k:][:k] }
	var besideGaps [][]byte
	for p := range len(letters) - k + 1 {
		if n := bytes.Count(other(p), []byte("N")); 0 < n && n <= mismatches {
			besideGaps = append(besideGaps, letters[p:p+k], other(p))
		}
	}
	return func(p int) bool {
		return p+k <= len(letters) && !bytes.Contains(other(p), []byte("N")) && !within(letters[p:], other(p), 2*mismatches) &&
			!slices.ContainsFunc(besideGaps, func(kmer []byte) bool { return within(letters[p:], kmer, mismatches) })
	}
}

// within reports whether letters begin with a k-mer, but for so many mismatches.
func within(letters, kmer []byte, mismatches int) bool {
	for i := 0; i < len(kmer) && mismatches >= 0; i++ {
		if letters[i] != kmer[i] {
			mismatches--
		}
	}
	return mismatches >= 0
}
