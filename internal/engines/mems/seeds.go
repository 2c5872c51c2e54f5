package mems

import (
	"context"
	"errors"
	"math/bits"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/run/memory"
	"github.com/suffixer/suffixer/internal/run/parallel"
	"github.com/suffixer/suffixer/internal/text/packed"
)

// Every k-mer of the query is looked up. A hit is grown to the left first: if it
// grows by a whole step, an earlier seed has found the match already.

var errSeedsGaveUp = errors.New("the seeds gave up")

// Work is counted in hits, each of which costs about as much as sorting a row.
const (
	lettersPerHit = 512 // that can be compared in the same time
	hitsPerMatch  = 16  // that a match which is printed pays for
	taskLetters   = 1 << 16
)

// A task is a range of the text's query. Its matches start in the query's own
// text before end.
type task struct{ from, to, end int }

// tasks cuts the query's starts into ranges, in genome order.
func (s *search) tasks(text joint) (tasks []task) {
	add := func(from, to, source int) {
		for ; from < to; from, source = from+taskLetters, source+taskLetters {
			n := min(to-from, taskLetters)
			// A gap of one is the barrier between two linear pieces.
			if last := len(tasks) - 1; last >= 0 && tasks[last].to+1 == from && from+n-tasks[last].from <= taskLetters {
				tasks[last].to, tasks[last].end = from+n, source+n
			} else {
				tasks = append(tasks, task{from, from + n, source + n})
			}
		}
	}
	for _, p := range text.Pieces() {
		if p.Genome == 1 {
			record := text.Record(&p)
			origin := min(record.Length-p.From, p.Starts)
			add(p.Pos+origin, p.Pos+p.Starts, record.Offset)
			add(p.Pos, p.Pos+origin, record.Offset+p.From)
		}
	}
	return tasks
}

func (s *search) bySeeds(ctx context.Context, text joint, patience float64) error {
	how := s.reference.Options()
	table := newSeedTable(text, s.MinLength, how.Memory)
	if table == nil {
		return errSeedsGaveUp
	}
	if err := table.build(ctx, text, how.Threads); err != nil {
		return err
	}
	var budget atomic.Int64
	budget.Store(int64(patience * float64(text.Packed().Len())))
	tasks := s.tasks(text)
	scans := make([]scan, min(len(tasks), 4*parallel.Threads(how.Threads)))
	for from := 0; from < len(tasks); from += len(scans) {
		wave := tasks[from:min(from+len(scans), len(tasks))]
		err := parallel.For(ctx, how.Threads, len(wave), func(_, i int) error {
			scans[i] = scan{search: s, text: text, table: table, budget: &budget, task: wave[i], keys: scans[i].keys[:0]}
			return scans[i].run(ctx)
		})
		if err != nil {
			return err
		}
		for i, task := range wave {
			if err := s.passOn(ctx, scans[i].keys, task.end); err != nil {
				return err
			}
		}
		how.Progress.Report("matching", from+len(wave), len(tasks))
	}
	return nil
}

// A scan does one task.
type scan struct {
	*search
	task
	text   joint
	table  *seedTable
	budget *atomic.Int64
	work   int // not yet taken from the budget
	keys   []maximal.Key
}

// lookups are taken a stage at a time, so that their cache misses overlap.
const lookups = 256

type candidate struct {
	hash        uint64
	pos         int
	first, last int // entries
	entry       uint64
}

func (c *scan) run(ctx context.Context) (err error) {
	var buffer [lookups + 1]candidate
	eachStretch(c.table.text, c.from, min(c.to+c.table.step, c.text.queryTo), c.table.k, func(start, end int) bool {
		for ; start < end && err == nil; start += lookups {
			err = c.follow(ctx, c.table.candidates(&buffer, start, min(end-start, lookups)))
		}
		return err == nil
	})
	if err == nil {
		err = c.settle(ctx)
	}
	if err != nil {
		return err
	}
	return maximal.Sort(ctx, 1, c.keys)
}

// candidates returns those of n k-mers from start that pass the filter.
func (t *seedTable) candidates(buffer *[lookups + 1]candidate, start, n int) []candidate {
	var hashes, buckets [lookups]uint64
	for i := range hashes[:n] {
		hashes[i] = t.hash(start + i)
	}
	for i, hash := range hashes[:n] {
		buckets[i] = t.buckets[t.bucket(hash)]
	}
	passed := 0
	for i, hash := range hashes[:n] {
		buffer[passed].hash, buffer[passed].pos = hash, start+i
		if filter(hash)&^buckets[i] == 0 {
			passed++
		}
	}
	for i := range buffer[:passed] {
		c := &buffer[i]
		bucket := t.bucket(c.hash)
		c.first, c.last = int(t.buckets[bucket]>>32), int(t.buckets[bucket+1]>>32)
		c.entry = t.entries[c.first]
	}
	return buffer[:passed]
}

func (c *scan) follow(ctx context.Context, candidates []candidate) error {
	for i := range candidates {
		seed := &candidates[i]
		want := tag(seed.hash)
		for _, entry := range c.table.entries[seed.first:seed.last] {
			if entry&^posMask != want {
				continue
			}
			if err := c.grow(int(entry&posMask), seed.pos); err != nil {
				return err
			}
			if c.work++; c.work > 1<<14 {
				if err := c.settle(ctx); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (c *scan) settle(ctx context.Context) error {
	left := c.budget.Add(int64(-c.work))
	if c.work = 0; left < 0 {
		return errSeedsGaveUp
	}
	return ctx.Err()
}

func (c *scan) grow(reference, query int) (err error) {
	text := c.table.text
	left := matchBefore(text, reference, query, c.table.step)
	c.work += left / lettersPerHit
	if reference, query = reference-left, query-left; left == c.table.step || query < c.from || query >= c.to {
		return nil
	}
	length := packed.Match(text, reference, text, query, text.Len())
	c.work += length / lettersPerHit
	if length < c.MinLength || !c.text.Primary(reference) {
		return nil
	}
	if c.keys, err = memory.Grow(c.keys, 1, c.reference.Options().Memory, holding); err != nil {
		return errSeedsGaveUp // a sort can hand the matches over in smaller lots
	}
	c.keys = append(c.keys, c.text.key(reference, query, length, 0))
	if !c.UniqueInReference {
		c.work -= hitsPerMatch
	}
	return nil
}

// matchBefore returns how many letters before a and before b are the same, or
// limit if that is less.
func matchBefore(text *packed.Text, a, b, limit int) (same int) {
	shift := text.Shift()
	for limit = min(limit, a, b); same < limit; {
		n := min(limit-same, packed.WordBits>>shift)
		differ := (text.Word(a-same-n) ^ text.Word(b-same-n)) >> (64 - n<<shift)
		if differ != 0 {
			same += bits.TrailingZeros64(differ) >> shift
			break
		}
		same += n
	}
	for _, end := range [2]int{a, b} {
		for !text.Clear(end-same, same) {
			letters := text.Reach(end-same, same)
			if letters == same {
				break
			}
			same -= letters + 1
		}
	}
	return same
}
