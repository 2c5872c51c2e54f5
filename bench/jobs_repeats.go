package main

import (
	"errors"

	"github.com/suffixer/suffixer/bench/internal/answer"
)

func repeatJobs() []job {
	return []job{
		newJob("repeats/pfal", repeatPairs(15, 0), "pfal.fa"),
		newJob("repeats/chrx", repeatPairs(25, 6), "chrx.fa"),
		newJob("repeats/refusal", refusal, "chrx.fa"),
		newJob("mems/ecoli", mems("mummer -maxmatch", 20, 10), "ecoli.fa", "dh1.fa"),
		newJob("mems/pfal", mems("e-mem -t $T", 100, 3), "pfal.fa", "pkno.fa"),
	}
}

// minLength returns full, or a length at which the small inputs have matches too.
func (t *trial) minLength(full int) int {
	if t.Quick {
		return min(full, 40)
	}
	return full
}

func repeatPairs(speed, bytesPerBase float64) func(*trial) {
	return func(t *trial) {
		length := t.minLength(200)
		ours := t.command("suffixer repeats -t $T -l %d $1", length).reading(answer.Pairs)
		// These are the tables that vmatch -d -p reads.
		vmatch := t.command("mkvtree -db $1 -indexname v -dna -pl -tis -suf -lcp -bwt -bck -sti1 && vmatch -d -p -l %d v", length).
			reading(func(output string) (answer.Facts, error) { return answer.Vmatch(output, t.in[0].records) })
		t.race(ours, vmatch.slow())
		t.faster("speed over mkvtree and vmatch", ours, vmatch, speed)
		if bytesPerBase > 0 {
			t.atMost("peak bytes a base", ours.bytesPerBase(), bytesPerBase)
		}
	}
}

// refusal times a question that has too many rows to print.
func refusal(t *trial) {
	line := "repeats $1"
	if t.Quick {
		line += " --max-rows 1"
	}
	ours, index := t.verb(line), t.yardstick()
	ours.anyStatus = true
	ours.reading(func(string) (answer.Facts, error) {
		if t.fileSize(outputFile) > 0 {
			return nil, errors.New("repeats printed rows, and did not refuse")
		}
		return nil, nil
	})
	t.race(ours, index)
	t.atMost("time until the refusal over index", ours.seconds()/index.seconds(), 1)
}

func mems(tool string, length int, speed float64) func(*trial) {
	return func(t *trial) {
		ours := t.command("suffixer mems -t $T -l %d $1 $2", t.minLength(length)).reading(answer.Pairs)
		peer := t.command("%s -n -b -c -F -l %d $1 $2", tool, t.minLength(length)).reading(answer.Mummer)
		t.race(ours, peer)
		t.faster("speed over "+peer.steps[0][0], ours, peer, speed)
	}
}
