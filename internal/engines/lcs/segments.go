package lcs

import (
	"context"
	"errors"
	"math"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/run/parallel"
	"github.com/suffixer/suffixer/internal/store/genome"
	"github.com/suffixer/suffixer/internal/text/packed"
)

const (
	kmerBits = 32
	// A k-mer is an anchor if its hash is in the lowest anchorGap-th of all.
	anchorGap = 32
)

// A segment runs from one anchor to the next. Its label is the sum of the
// hashes of its k-mers, both anchors included, and the same on either strand.
type segment struct {
	start, end int
	label      uint64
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
func cutRecords(ctx context.Context, genomes []*genome.Genome, bothStrands bool, most int) (records []cutRecord, ok bool, err error) {
	for i, g := range genomes {
		for j, r := range g.Records() {
			records = append(records, cutRecord{genome: i, record: j, length: r.Length, circular: r.Circular})
		}
	}
	var allowed atomic.Int64
	allowed.Store(int64(most))
	err = parallel.For(ctx, genomes[0].Options().Threads, len(records), func(_, i int) error {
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
	const batch = 64 // of segments, taken from allowed at once
	width, k := 1<<text.Shift(), kmerBits>>text.Shift()
	letters := r.length
	if r.circular && r.length > 0 {
		letters += k - 1
	}
	var (
		plain, turned uint32
		sum           uint64 // since the last anchor
		head          segment
		last          = -1
	)
	for read, pos := 1, offset; read <= letters; read, pos = read+1, pos+1 {
		if pos == offset+r.length {
			pos = offset
		}
		if read%(1<<22) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		letter := text.At(pos)
		plain, turned = plain<<(width&31)|letter, turned>>2|^letter<<(kmerBits-2)
		if read < k {
			continue
		}
		kmer := plain
		if bothStrands {
			kmer = min(plain, turned)
		}
		hash := hashKmer(kmer)
		if sum += hash; hash > math.MaxUint64/anchorGap {
			continue
		}
		if last < 0 {
			head = segment{end: read, label: sum}
		} else if r.segments = append(r.segments, segment{last, read, sum}); len(r.segments)%batch == 0 && allowed.Add(-batch) < 0 {
			return errDense
		}
		last, sum = read-k, hash
	}
	if r.circular && last >= 0 {
		r.segments = append(r.segments, segment{last, r.length + head.end, sum + head.label})
	}
	if allowed.Add(-int64(len(r.segments)%batch)) < 0 {
		return errDense
	}
	return nil
}

// hashKmer does not make an anchor of the zeros that barriers hold.
func hashKmer(kmer uint32) uint64 {
	const golden = 0x9E3779B97F4A7C15
	x := (uint64(kmer) + 1) * golden
	return x ^ x<<29>>32
}
