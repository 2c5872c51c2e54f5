package run

import (
	"errors"
	"math"
	"runtime/debug"
	"sync/atomic"
	"unsafe"
)

// A Budget is a share of a job's memory. Ask it before allocating anything that
// grows with the input. Nothing needs to be given back: garbage stops counting
// once it has been collected, and a budget that runs short collects it.
//
// Every budget keeps within the limits on the whole process (see process.go).
// The zero Budget has no other limit. Copies may be used from many goroutines.
type Budget struct {
	account  *account // nil if the job has no limit of its own
	reserved int64    // kept back for the layers above
	input    bool     // see ForInput
}

// An account measures one job inside a program that may be doing other things.
// Go cannot tell whose an allocation is, but two figures bound the job's: what
// the process has grown by since the job began, which counts the program's own
// allocations too, and what the job was granted, which counts garbage too. The
// job is charged the smaller.
type account struct {
	limit   int64
	held    int64 // by the job's input when it began
	before  int64 // by the process when the job began
	granted atomic.Int64
}

// jobSlack is kept free under a job's limit for the allocations that are too
// small to ask for.
const jobSlack = 4 << 20

// NewBudget begins a job that may use limit bytes, of which its input already
// holds some. A limit of 0 leaves only the limits on the process.
func NewBudget(limit, held int64) Budget {
	if limit <= 0 {
		return Budget{}
	}
	return Budget{account: &account{limit: limit, held: held, before: resident() + mapped.Load()}}
}

// Restart returns a budget with b's limit for a new job, as NewBudget does.
func (b Budget) Restart(held int64) Budget {
	if b.account == nil {
		return Budget{}
	}
	return NewBudget(b.account.limit, held)
}

// Reserve returns the share that is left when bytes are kept back, for what the
// caller will allocate during or after the call that gets the share. A refusal
// by the share asks for both, so the job is refused early, and only once.
func (b Budget) Reserve(bytes int64) Budget {
	b.reserved += bytes
	return b
}

// ForInput returns the share for reading the input, which may fill a few
// megabytes even under a limit that leaves none. Only once the input is known can
// a job say how much it needs, so a small one is read first and refused after.
func (b Budget) ForInput() Budget {
	b.input = true
	return b
}

// Take grants need bytes, or returns a *MemoryError that names the step.
func (b Budget) Take(need int64, step string) error {
	_, err := b.TakeBetween(need, need, step)
	return err
}

// TakeBetween grants as many bytes as there is room for, up to most. It returns
// a *MemoryError that names the step if that is fewer than least.
func (b Budget) TakeBetween(least, most int64, step string) (int64, error) {
	most = max(least, most)
	bound := b.tightest(most)
	if bound.room < least {
		return 0, bound.refuse(least, step).atLeast(DryRun())
	}
	return b.grant(min(most, bound.room)), nil
}

// TakeUpTo grants as many bytes as there is room for, from 0 to most.
func (b Budget) TakeUpTo(most int64) int64 {
	return b.grant(max(min(most, b.tightest(most).room), 0))
}

// TryTake grants need bytes if they fit, for a fast way that has a slower one
// to fall back on.
func (b Budget) TryTake(need int64) bool {
	fits := b.tightest(need).room >= need
	if fits {
		b.grant(need)
	}
	return fits
}

// TakeMapped is Take for bytes of a file that is about to be mapped, which not
// every limit counts. CountMapped follows once it is.
func (b Budget) TakeMapped(bytes int64, step string) error {
	mapped.Add(bytes)
	defer mapped.Add(-bytes)
	b.grant(bytes)
	return b.Take(0, step)
}

// Left returns how many bytes could be granted without collecting garbage. It
// serves to size a share, as in b.Reserve(b.Left() / 4).
func (b Budget) Left() int64 { return max(b.measure().room, 0) }

// Limited reports whether there is a limit other than the machine's memory.
func (b Budget) Limited() bool {
	for l := range b.limits {
		if l.kind != Machine {
			return true
		}
	}
	return b.account != nil
}

// Grow returns s with room for n more elements, unless the budget refuses.
func Grow[T any](b Budget, s []T, n int, step string) ([]T, error) {
	if n <= cap(s)-len(s) {
		return s, nil
	}
	size, width := max(len(s)+n, 2*len(s)), int64(unsafe.Sizeof(s[0]))
	// Asking costs more than a small slice does.
	const small = 1 << 20
	if bytes := int64(min(size, 1<<56)) * width; bytes > small {
		if err := b.Take(bytes, step); err != nil {
			if refusal, ok := errors.AsType[*MemoryError](err); ok && len(s) > 0 {
				refusal.Growing = true
				*refusal = *refusal.Plus(2 * bytes)
			}
			return s, err
		}
	}
	return append(make([]T, 0, size), s...), nil
}

func (b Budget) grant(bytes int64) int64 {
	if b.account != nil {
		b.account.granted.Add(bytes)
	}
	return bytes
}

// tightest is measure, after collecting garbage if less than want is left.
func (b Budget) tightest(want int64) bound {
	if bound := b.measure(); bound.room >= want {
		return bound
	}
	debug.FreeOSMemory()
	return b.measure()
}

// measure returns the limit that leaves the least room for this share.
func (b Budget) measure() bound {
	heap := resident()
	least := bound{room: math.MaxInt64 / 2}
	for l := range b.limits {
		room := l.room(heap + unread.Load())
		this := bound{l, room, room}
		if b.input {
			this.room = l.inputRoom(heap)
		}
		least = least.tighter(this)
	}
	if a := b.account; a != nil {
		used := a.held + max(min(heap+mapped.Load()-a.before, a.granted.Load()), 0)
		room := a.limit - jobSlack - used
		// In a command the limit on the process is the same figure, and tighter.
		if chosen := processLimit.Load(); chosen == 0 || a.limit < chosen {
			least = least.tighter(bound{limit{kind: Caller, bytes: a.limit}, room, room})
		}
	}
	least.room, least.firm = least.room-b.reserved, least.firm-b.reserved
	if DryRun() != nil && !b.input {
		least.room = min(least.room, -1)
	}
	return least
}
