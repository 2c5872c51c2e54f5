package lcs

import (
	"context"
	"errors"
	"math"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/run"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/kmer"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	kmerBits = 32
	// A k-mer is an anchor if its hash is in the lowest anchorGap-th of all,
	// as in FracMinHash.
	anchorGap = 32
)

// A segment runs from one anchor to the next. Its hash is the sum of the
// hashes of its k-mers, both anchors included, and the same on either strand.
type segment struct {
	start, end int
	hash       uint64
}

type cutRecord struct {
	genome, record int
	length         int
	circular       bool
	segments       []segment // on a circle, the last one passes the origin
}

var errDense = errors.New("anchors are too dense")

// cutRecords cuts every record, or returns ok as false if that makes more than
// most segments.
func cutRecords(ctx context.Context, threads int, genomes []*genome.Genome, bothStrands bool, most int) (records []cutRecord, ok bool, err error) {
	for i, g := range genomes {
		for j, r := range g.Records() {
			records = append(records, cutRecord{genome: i, record: j, length: r.Length, circular: r.Circular})
		}
	}
	var allowed atomic.Int64
	allowed.Store(int64(most))
	err = run.For(ctx, threads, len(records), func(_, i int) error {
		r := &records[i]
		g := genomes[r.genome]
		return r.cut(ctx, g.Text(), g.Records()[r.record].Offset, bothStrands, &allowed)
	})
	if errors.Is(err, errDense) {
		return nil, false, nil
	}
	return records, err == nil, err
}

func (r *cutRecord) cut(ctx context.Context, text *packed.Text, offset int, bothStrands bool, allowed *atomic.Int64) error {
	k := kmerBits >> text.Shift()
	inside := max(r.length-k+1, 0) // k-mers that do not cross the origin
	starts := inside
	if r.circular {
		starts = r.length
	}
	var (
		buffer [512]uint64
		kmers  []uint64
		sum    uint64 // since the last anchor
		head   segment
		last   = -1
	)
	for from := 0; from < starts; from += len(kmers) {
		pos, n, had := offset+from, inside-from, len(r.segments)
		if from == inside {
			origin := packed.NewBuilder(text.Shift(), 2*k)
			origin.AppendCircle(text, offset, offset+r.length, from, 2*k, packed.Forward)
			text, pos, n = origin.Text(), 0, starts-from
		}
		if kmers = buffer[:min(len(buffer), n)]; bothStrands {
			kmer.Canonical(kmers, text, pos, k)
		} else {
			text.Kmers(kmers, pos, 1, k)
		}
		for i, word := range kmers {
			hash := kmer.Mix(word + 1) // the zeros that barriers hold must be no anchor
			if sum += hash; hash > math.MaxUint64/anchorGap {
				continue
			}
			if last < 0 {
				head = segment{end: from + i + k, hash: sum}
			} else {
				r.segments = append(r.segments, segment{last, from + i + k, sum})
			}
			last, sum = from+i, hash
		}
		if allowed.Add(int64(had-len(r.segments))) < 0 {
			return errDense
		}
		if run.Stopped(ctx, from) {
			return ctx.Err()
		}
	}
	if r.circular && last >= 0 {
		r.segments = append(r.segments, segment{last, r.length + head.end, sum + head.hash})
	}
	return nil
}
