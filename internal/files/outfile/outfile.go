// Package outfile writes files that appear whole or not at all.
//
// The bytes go to a scratch file beside the target, which Commit syncs and
// renames over it, so an older file survives whatever happens before that.
// Devices and pipes cannot be replaced, and are written in place. Nor can a file
// that is mounted into a container: Commit copies the finished bytes over it.
package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
	"syscall"

	"github.com/suffixer/suffixer/internal/run"
)

// A File is an output on its way to a path. End it with Commit or Discard.
type File struct {
	file      *os.File
	path      string // as given, for messages
	target    string // what Commit replaces; "" when written in place
	scratch   string // the file's name until then; "" while it has none
	elsewhere bool   // the target's folder took no scratch file
	writeBack writeBack
}

// unfinished holds the files that are neither committed nor discarded. Its
// lock also covers each step that gives a scratch file a name or takes it away.
var unfinished = struct {
	sync.Mutex
	files     map[*File]bool
	abandoned bool
}{files: map[*File]bool{}}

// Tests change these to play systems that lack O_TMPFILE or fsync, and containers.
var (
	tryUnnamed = true
	openFile   = os.OpenFile
	syncFile   = (*os.File).Sync
	rename     = os.Rename
)

// Create starts a file for path. If path is a symbolic link, the file that it
// points to is replaced. An older file's permissions carry over. The scratch
// file goes to tempDir, or for "" to the system's, only if the older file can be
// written but its folder cannot.
func Create(path, tempDir string) (*File, error) {
	f := &File{path: path}
	if err := f.open(tempDir); err != nil {
		return nil, f.describe(err)
	}
	return f, nil
}

func (f *File) open(tempDir string) error {
	older, err := os.Stat(f.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if older != nil && older.IsDir() || f.path == "" || os.IsPathSeparator(f.path[len(f.path)-1]) {
		return errors.New("it names a folder, not a file")
	}
	target, err := follow(f.path)
	if err != nil {
		return err
	}
	if fd, ok := descriptor(target); ok {
		f.file, err = duplicate(fd)
		return err
	}
	if older != nil && !older.Mode().IsRegular() {
		f.file, err = os.OpenFile(f.path, os.O_WRONLY, 0)
		return err
	}
	if older != nil {
		if err := writable(target); err != nil {
			return err
		}
	}
	f.target = target
	if err := f.openScratch(tempDir, older != nil); err != nil {
		return err
	}
	if older != nil && !f.elsewhere {
		// Some file systems have no permissions, and the data matter more.
		_ = f.file.Chmod(older.Mode().Perm())
	}
	return nil
}

// follow resolves symbolic links, also those that point at nothing yet. It
// stops at the name of an open descriptor, such as /dev/stdout.
func follow(path string) (string, error) {
	for range 255 {
		if _, ok := descriptor(path); ok {
			return path, nil
		}
		info, err := os.Lstat(path)
		if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil //nolint:nilerr // creating the file will name the cause
		}
		next, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(path) // not cleaned: ".." may follow a link
			next = folder + next
		}
		path = next
	}
	return "", errors.New("too many levels of symbolic links")
}

func (f *File) folder() string {
	if folder, _ := filepath.Split(f.target); folder != "" {
		return folder
	}
	return "." + string(filepath.Separator)
}

func (f *File) scratchName() string {
	return fmt.Sprintf("%s.suffixer-%016x.tmp", f.folder(), rand.Uint64())
}

func (f *File) openScratch(tempDir string, exists bool) (err error) {
	unfinished.Lock()
	defer unfinished.Unlock()
	if unfinished.abandoned {
		return fs.ErrClosed
	}
	if tryUnnamed {
		f.file = openUnnamed(f.folder())
	}
	if f.file == nil {
		f.scratch = f.scratchName()
		f.file, err = openFile(f.scratch, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if exists && folderIsFixed(err) {
		f.scratch, f.elsewhere = "", true
		f.file, err = run.TempFile(tempDir)
	}
	if err != nil {
		return err
	}
	unfinished.files[f] = true
	return nil
}

// InPlace reports whether the path is a device or a pipe, where WriteAt may
// fail and Discard takes nothing back.
func (f *File) InPlace() bool { return f.target == "" }

// Write appends to the file, without a buffer.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.describe(err)
}

// WriteAt writes at an offset. Many goroutines may call it at once.
func (f *File) WriteAt(p []byte, offset int64) (int, error) {
	n, err := f.file.WriteAt(p, offset)
	return n, f.describe(err)
}

// Commit puts the file in its place. After an error the older file is intact,
// unless it had to be overwritten and the disk failed during that.
func (f *File) Commit() error {
	defer f.Discard()
	if f.InPlace() {
		return f.describe(f.file.Close())
	}
	if err := cmp.Or(f.writeBack.wait(), flush(f.file)); err != nil {
		return f.describe(err)
	}
	return f.describe(f.replace())
}

// flush is where a full disk or quota may first show, above all on a network.
// Some file systems cannot do it, and say so in their own ways.
func flush(file *os.File) error {
	err := syncFile(file)
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) || errors.Is(err, syscall.ENOTTY) {
		return nil
	}
	return err
}

func (f *File) replace() error {
	unfinished.Lock()
	defer unfinished.Unlock()
	if !unfinished.files[f] {
		return fs.ErrClosed
	}
	if f.elsewhere {
		return overwrite(f.target, f.file)
	}
	if f.scratch == "" {
		name := f.scratchName()
		if err := nameUnnamed(f.file, name); err != nil {
			return err
		}
		f.scratch = name
	}
	if err := f.file.Close(); err != nil {
		return err
	}
	err := rename(f.scratch, f.target)
	if err == nil {
		f.scratch = ""
	} else if folderIsFixed(err) {
		if f.file, err = os.Open(f.scratch); err == nil {
			err = overwrite(f.target, f.file)
		}
	}
	return err
}

// Discard drops what was written. It does nothing after Commit, so defer it.
func (f *File) Discard() {
	unfinished.Lock()
	defer unfinished.Unlock()
	f.drop()
}

func (f *File) drop() {
	delete(unfinished.files, f)
	_ = f.writeBack.wait() // Windows removes no file that is in use
	_ = f.file.Close()     // its bytes are not wanted
	if f.scratch != "" {
		_ = os.Remove(f.scratch) // nothing more can be done for it
		f.scratch = ""
	}
}

// Abandon discards every unfinished file and refuses new ones. It is for a
// process that must exit while its writers may still be running.
func Abandon() {
	unfinished.Lock()
	defer unfinished.Unlock()
	unfinished.abandoned = true
	for f := range unfinished.files {
		f.drop()
	}
}

// describe names the path that the caller knows instead of the scratch file.
func (f *File) describe(err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("%s: cannot write: %w", f.path, err)
}
