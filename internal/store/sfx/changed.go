package sfx

// A file that is replaced by renaming, as suffixer replaces one, stays as it was
// for those who have it open. One that is overwritten in place, as by cp or by
// the shell's >, changes under them. This file notices that.

import (
	"context"

	"github.com/suffixer/suffixer/internal/run"
)

// Changed returns an ErrDamaged, from then on, if the file was overwritten since
// it was opened. A new time alone may come from touch, so the checksums decide,
// unless reading the file has already faulted.
func (f *File) Changed(faulted bool) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.changedLocked(faulted)
}

func (f *File) changedLocked(faulted bool) error {
	if f.changed != nil || f.closed {
		return f.changed
	}
	stat, err := f.file.Stat()
	if err == nil && stat.Size() == f.Size() {
		if stat.ModTime().Equal(f.modified) || !faulted && f.Verify(context.Background(), run.Job{}) == nil {
			f.modified = stat.ModTime()
			return nil
		}
	}
	f.changed = Damaged("it was overwritten while in use: to replace an index that may be in use, write the new one beside it and rename that")
	return f.changed
}

// Guard runs do, which reads the file. If the file is overwritten meanwhile, it
// returns that in place of do's result, panic or fault.
func (f *File) Guard(do func() error) error {
	err := run.Guard(do, func() error { return f.Changed(true) })
	if changed := f.Changed(false); changed != nil {
		return changed
	}
	return err
}
