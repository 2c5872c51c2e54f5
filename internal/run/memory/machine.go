package memory

import "sync"

// unlimited stands for a bound that is absent or cannot be learned.
const unlimited = 1 << 60

// bounds are what the system lets the process hold, in bytes.
type bounds struct {
	free int64 // without pushing other programs out
	hard int64 // without being killed by its cgroup
}

var machine = sync.OnceValue(machineBounds)

// Limit returns the cap that is in force when a caller asks for limit: for 0,
// the memory that the machine had free at the first call, and never more than
// the process's cgroup allows.
func Limit(limit int64) int64 {
	if limit <= 0 {
		limit = machine().free
	}
	return min(limit, machine().hard)
}
