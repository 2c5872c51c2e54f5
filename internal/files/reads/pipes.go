package reads

// One program may fill the pipes of both mates in turn. It then waits to open or
// to write one while we wait to read the other, and neither ever goes on. So each
// pipe is opened and drained by a goroutine of its own, into a small buffer. When
// that is full and the other pipe has kept us waiting, the rest goes to a scratch
// file.

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/suffixer/suffixer/internal/run"
)

const (
	pipeBufferBytes = 512 << 10
	// Two programs that write at their own pace must not cost a scratch file, so
	// the first wait is long. Once the writer is known to need one, it is short.
	firstPatience = 200 * time.Millisecond
	laterPatience = 2 * time.Millisecond
)

// A pipePair is what two pipes share. Its mutex guards both.
type pipePair struct {
	ctx      context.Context
	tempDir  string
	mutex    sync.Mutex
	changed  sync.Cond
	patience time.Duration
}

type pipe struct {
	*pipePair
	other *pipe

	buffer        bytes.Buffer
	scratch       *os.File // holds what follows the buffer
	read, written int64    // offsets in scratch
	err           error    // follows all data
	waitingSince  time.Time
}

func isPipe(path string) bool {
	if path == "-" {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// openPipes returns readers that last until ctx ends.
func openPipes(ctx context.Context, paths []string, opts *Options) [2]io.Reader {
	pair := &pipePair{ctx: ctx, tempDir: opts.TempDir, patience: firstPatience}
	pair.changed.L = &pair.mutex
	first, second := &pipe{pipePair: pair}, &pipe{pipePair: pair}
	first.other, second.other = second, first
	for i, p := range []*pipe{first, second} {
		context.AfterFunc(ctx, p.close)
		go func() { p.end(p.drain(paths[i], opts.Input.Stdin)) }()
	}
	return [2]io.Reader{first, second}
}

func (p *pipe) drain(path string, source io.Reader) error {
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		// Closing also wakes a Read that waits. Nothing was written, so its error tells nothing.
		context.AfterFunc(p.ctx, func() { _ = file.Close() })
		source = file
	} else if source == nil {
		source = os.Stdin
	}
	for chunk := make([]byte, 64<<10); ; {
		n, readErr := source.Read(chunk)
		if err := p.put(chunk[:n]); err != nil {
			return err
		}
		if readErr != nil {
			return readErr
		}
	}
}

func (p *pipe) full() bool { return p.written > 0 || p.buffer.Len() >= pipeBufferBytes }

func (p *pipe) empty() bool { return p.written == 0 && p.buffer.Len() == 0 }

func (p *pipe) starved() bool {
	return !p.waitingSince.IsZero() && time.Since(p.waitingSince) >= p.patience
}

func (p *pipe) put(data []byte) (err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	defer p.changed.Broadcast()
	for p.full() && !p.other.starved() && p.ctx.Err() == nil {
		p.changed.Wait()
	}
	if err := p.ctx.Err(); err != nil {
		return err
	}
	if !p.full() {
		p.buffer.Write(data)
		return nil
	}
	if p.patience = laterPatience; p.scratch == nil {
		p.scratch, err = run.TempFile(p.tempDir)
	}
	if err == nil {
		_, err = p.scratch.WriteAt(data, p.written)
	}
	if err != nil {
		// No path error, which would be blamed on the input.
		return fmt.Errorf("this pipe is far ahead of its mate's, and needs a scratch file (see Options.TempDir): %s", err.Error())
	}
	p.written += int64(len(data))
	return nil
}

// end takes the error that ended drain. The writer may be waiting for this pipe
// to be read, so any but io.EOF ends the other too.
func (p *pipe) end(err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.err = err; err != io.EOF && p.other.err == nil { //nolint:errorlint // Read returns it bare
		p.other.err = err
	}
	p.changed.Broadcast()
}

func (p *pipe) Read(dst []byte) (n int, err error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	defer p.changed.Broadcast()
	if p.empty() && p.err == nil {
		p.wait()
	}
	switch {
	case p.ctx.Err() != nil:
		return 0, p.ctx.Err()
	case p.empty():
		return 0, p.err
	case p.buffer.Len() > 0:
		return p.buffer.Read(dst)
	}
	n, err = p.scratch.ReadAt(dst[:min(int64(len(dst)), p.written-p.read)], p.read)
	if p.read += int64(n); p.read == p.written {
		p.read, p.written = 0, 0
	}
	return n, err
}

// wait returns when there is something to read, and wakes the other pipe once it
// has waited too long.
func (p *pipe) wait() {
	p.waitingSince = time.Now()
	alarm := time.AfterFunc(p.patience, func() {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.changed.Broadcast()
	})
	for p.empty() && p.err == nil && p.ctx.Err() == nil {
		p.changed.Wait()
	}
	alarm.Stop()
	p.waitingSince = time.Time{}
}

func (p *pipe) close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.scratch != nil {
		_ = p.scratch.Close() // its contents are of no more use
	}
	p.changed.Broadcast()
}
