package mems

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/engines/maximal"
	"github.com/suffixer/suffixer/internal/run"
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

// A task is a range of the text's query. Its matches start, in the query's own
// text, before end and not before the end of the task before.
type task struct{ from, to, end int }

// tasks cuts the query's starts into ranges, in genome order.
func (s *search) tasks(text layout) (tasks []task) {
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
	// Every endless match must fall to some task.
	return append(tasks, task{text.queryTo, text.queryTo, s.query.Text().Len()})
}

// bySeeds passes on the matches, or some of them and returns errSeedsGaveUp.
func (s *search) bySeeds(ctx context.Context, text layout, effort float64) error {
	table := newSeedTable(text, s.MinLength, s.job.Memory)
	if table == nil {
		return errSeedsGaveUp
	}
	if err := table.build(ctx, text, s.job.Threads); err != nil {
		return err
	}
	all := &seeding{search: s, text: text, table: table, tasks: s.tasks(text)}
	all.allowed.Store(int64(effort * float64(text.Packed().Len())))
	// The tasks before the first that fails are all passed on.
	failed := make([]bool, len(all.tasks))
	err := run.StreamTasks(ctx, s.job, "matching", len(all.tasks), func(ctx context.Context, i int, keys []maximal.Key) ([]maximal.Key, error) {
		c := scan{seeding: all, task: all.tasks[i], keys: keys}
		if err := c.run(ctx); err != nil {
			failed[i] = true
			return nil, err
		}
		return s.finish(ctx, 1, c.keys, all.start(i), c.end)
	}, s.yield)
	if errors.Is(err, errSeedsGaveUp) {
		s.done = all.start(slices.Index(failed, true))
	}
	return err
}

// A seeding is what its tasks share.
type seeding struct {
	*search
	text    layout
	table   *seedTable
	tasks   []task
	allowed atomic.Int64 // work
}

func (s *seeding) start(task int) int {
	if task == 0 {
		return 0
	}
	return s.tasks[task-1].end
}

// A scan does one task.
type scan struct {
	*seeding
	task
	work int // not yet taken from what is allowed
	keys []maximal.Key
}

// lookups are taken a stage at a time, so that their cache misses overlap.
const lookups = 256

type candidate struct {
	hash        uint64
	pos         int
	first, last int // entries
	entry       uint64
}

func (c *scan) run(ctx context.Context) error {
	var buffer [lookups + 1]candidate
	for start, end := range c.table.text.KmerStarts(c.from, min(c.to+c.table.step, c.text.queryTo), c.table.k) {
		for ; start < end; start += lookups {
			if err := c.follow(ctx, c.table.candidates(&buffer, start, min(end-start, lookups))); err != nil {
				return err
			}
		}
	}
	return c.settle(ctx)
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
	left := c.allowed.Add(int64(-c.work))
	if c.work = 0; left < 0 {
		return errSeedsGaveUp
	}
	return ctx.Err()
}

func (c *scan) grow(reference, query int) (err error) {
	text := c.table.text
	left := packed.MatchBack(text, reference, text, query, c.table.step)
	c.work += left / lettersPerHit
	if reference, query = reference-left, query-left; left == c.table.step || query < c.from || query >= c.to {
		return nil
	}
	length := packed.Match(text, reference, text, query, text.Len())
	c.work += length / lettersPerHit
	if length < c.MinLength || !c.text.IsStart(reference) {
		return nil
	}
	if !c.UniqueInReference {
		c.work -= hitsPerMatch
	}
	if c.keys, err = run.Grow(c.job.Memory, c.keys, 1, holding); err != nil {
		return errSeedsGaveUp // a sort can pass the matches on in smaller batches
	}
	c.keys = append(c.keys, c.text.key(reference, query, length, 0))
	return nil
}
