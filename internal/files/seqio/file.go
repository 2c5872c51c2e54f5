// Package seqio reads sequence files as people have them: compressed or not,
// from a path or a pipe, in any usual encoding and with any line ending.
//
// A File gives the unpacked bytes. A Scanner gives the records in them, a piece
// at a time, and refuses what it cannot read for certain. To add a format, write
// a parser in a file of its own, and tell it from the others in detect.go.
package seqio

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"sync/atomic"

	"github.com/suffixer/suffixer/internal/run"
)

// IndexMagic starts every index file.
const IndexMagic = "\x89SFX\r\n\x1a\n"

// sniffSize covers the mark of every format that is known by its first bytes.
const sniffSize = 512

// Options say how a file is read. The zero value is ready to use.
type Options struct {
	Stdin   io.Reader // what the path "-" reads; nil: os.Stdin
	Memory  run.Budget
	Threads int // 1 unpacks in the reader's own goroutine
	Warn    func(message string)

	// BAMTags adds a BAM record's tags to its header, as SAM spells them. They
	// can be several times as long as the read.
	BAMTags bool
}

// A File is the unpacked content of an input.
type File struct {
	name    string
	opts    Options
	source  *counter
	content *bufio.Reader
	head    []byte
	disk    *os.File // set if the input is a regular file, read from its start
	size    int64    // of disk
	packed  bool
	layers  []*packedInput // of compression, until the content has ended
	stop    context.CancelFunc
}

// Open opens a path, or standard input for "-". Reads end when ctx does, even
// those that wait on a pipe.
func Open(ctx context.Context, path string, opts Options) (*File, error) {
	if path == "-" {
		if opts.Stdin == nil {
			opts.Stdin = os.Stdin
		}
		return NewFile(ctx, opts.Stdin, Name(path), opts)
	}
	f := &File{name: path, opts: opts}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, f.Wrap(0, err)
	case info.IsDir():
		return nil, f.Errorf(0, "this is a folder (directory), not a file: name the sequence files in it")
	case !info.Mode().IsRegular():
		// Opening a named pipe waits for its writer, so it is left to the first read.
		return f.start(ctx, func() (io.ReadCloser, error) { return os.Open(path) })
	}
	if f.disk, err = os.Open(path); err != nil {
		return nil, f.Wrap(0, err)
	}
	f.size = info.Size()
	return f.start(ctx, nil)
}

// NewFile reads r, which messages call name. It may read ahead, and leaves r open.
func NewFile(ctx context.Context, r io.Reader, name string, opts Options) (*File, error) {
	f := &File{name: name, opts: opts}
	return f.start(ctx, func() (io.ReadCloser, error) { return io.NopCloser(r), nil })
}

// Name returns what messages call a path.
func Name(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

func (f *File) start(ctx context.Context, open func() (io.ReadCloser, error)) (*File, error) {
	ctx, f.stop = context.WithCancel(ctx)
	f.source = &counter{ctx: ctx, r: f.disk}
	if f.disk == nil {
		f.source.r = readAhead(ctx, open)
	}
	if err := f.unpack(ctx); err != nil {
		return nil, errors.Join(f.Wrap(0, err), f.Close())
	}
	return f, nil
}

// unpack peels off each layer of compression.
func (f *File) unpack(ctx context.Context) error {
	const maxLayers = 4
	f.content = bufio.NewReaderSize(f.source, 32<<10)
	for layer := 0; ; layer++ {
		head, err := f.content.Peek(sniffSize)
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		c := compressionOf(head)
		if c == nil {
			f.head = bytes.Clone(head)
			return nil
		}
		if layer == maxLayers {
			return errors.New("compressed too many times over: unpack it first")
		}
		f.layers = append(f.layers, &packedInput{r: f.content})
		r, err := c.unpack(f.layers[layer], f.opts.Memory)
		if err != nil {
			return err
		}
		if f.opts.Threads != 1 {
			serial := r
			r = readAhead(ctx, func() (io.ReadCloser, error) { return io.NopCloser(serial), nil })
		}
		f.content, f.packed = bufio.NewReaderSize(&counter{ctx: ctx, r: r}, 32<<10), true
	}
}

// Read gives the unpacked bytes. Its errors do not name the file: see Wrap.
func (f *File) Read(p []byte) (int, error) {
	n, err := f.content.Read(p)
	if errors.Is(err, io.EOF) {
		// The layers run in goroutines of their own, from which they may not warn.
		for _, layer := range f.layers {
			if len(layer.trailer) > 0 {
				f.Warnf(0, "skipped the text after the compressed data: %s", Quote(layer.trailer))
			}
		}
		f.layers = nil
	}
	return n, err
}

// IsIndex reports whether the content is an index.
func (f *File) IsIndex() bool { return bytes.HasPrefix(f.head, []byte(IndexMagic)) }

// Size returns the length of the content if it is a regular file's own bytes,
// and else 0.
func (f *File) Size() int64 {
	if f.packed {
		return 0
	}
	return f.size
}

// Detach hands over the open file if the content is its own bytes, which can be
// mapped, and else returns nil. After that f can only be closed.
func (f *File) Detach() (disk *os.File) {
	if !f.packed {
		disk, f.disk = f.disk, nil
	}
	return disk
}

// Progress returns the bytes taken from the input and their total, or 0 if
// that is not known.
func (f *File) Progress() (done, total int) { return int(f.source.n.Load()), int(f.size) }

// Close ends any reading ahead and closes what Open opened.
func (f *File) Close() error {
	f.stop()
	if f.disk == nil {
		return nil
	}
	if err := f.disk.Close(); !errors.Is(err, fs.ErrClosed) {
		return err
	}
	return nil
}

// A counter counts what is read, stops with its context, and repeats its first
// error, which a bufio.Reader would hand out once and forget.
type counter struct {
	ctx context.Context
	r   io.Reader
	n   atomic.Int64
	err error
}

func (c *counter) Read(p []byte) (n int, err error) {
	if c.err == nil {
		c.err = c.ctx.Err()
	}
	if c.err == nil {
		n, c.err = c.r.Read(p)
		c.n.Add(int64(n))
	}
	return n, c.err
}
