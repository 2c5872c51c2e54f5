package outfile

import "sync"

// A writeBack syncs a file beside its writer, one sync at a time.
type writeBack struct {
	busy sync.Mutex
	// err must be kept: a system tells of a failed write only once.
	err error
}

// StartWriteBack lets the disk store what has been written, unless it is still busy
// with the last call, so that Commit has little left to wait for. Commit reports any failure.
func (f *File) StartWriteBack() {
	w, file := &f.writeBack, f.file
	if f.InPlace() || !w.busy.TryLock() {
		return
	}
	go func() {
		defer w.busy.Unlock()
		if w.err == nil {
			w.err = flush(file)
		}
	}()
}

// wait returns the first failure, once no sync is under way.
func (w *writeBack) wait() error {
	w.busy.Lock()
	defer w.busy.Unlock()
	return w.err
}
