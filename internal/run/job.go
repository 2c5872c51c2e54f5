// Package run holds what a job may use and how it tells of itself: memory,
// threads, ordered output, scratch files and progress.
//
// A public call learns these once, as a Job, and passes it down. A layer that
// needs memory of its own while it calls another passes on a smaller share,
// made with Job.Reserve. No layer asks the genome or the process again.
package run

// A Job says how one call is to be run. Nothing in it can change an answer.
// The zero value uses every CPU and what memory the process may have.
type Job struct {
	Threads  int // 0: as many as the process has CPUs; see Workers
	Memory   Budget
	TempDir  string // for scratch files; "": the system's
	Progress Progress

	Algorithm Algorithm // sorts the suffixes, if the job sorts any
	Period    int       // of the difference cover; 0 chooses one
}

// Workers returns the number of threads that the job may keep busy.
func (j Job) Workers() int { return Threads(j.Threads) }

// Reserve returns the job with its budget made smaller, as by Budget.Reserve.
func (j Job) Reserve(bytes int64) Job {
	j.Memory = j.Memory.Reserve(bytes)
	return j
}

// An Algorithm names a suffix sorter. All give the same rows.
type Algorithm uint8

// The sorters.
const (
	Cover Algorithm = iota
	DC3
	Doubling
	External
	ManberMyers
)

// Progress is told, from one goroutine at a time, that done of total units of
// a phase are finished. A total of 0 or less means that it is not known.
type Progress func(phase string, done, total int)

// Report calls p unless it is nil.
func (p Progress) Report(phase string, done, total int) {
	if p != nil {
		p(phase, done, total)
	}
}
