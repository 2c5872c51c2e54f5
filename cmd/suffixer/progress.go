package main

import (
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"
)

// patience is how long work goes on before it earns a bar.
const patience = 300 * time.Millisecond

// A progress draws one bar for all of the work on a line of a terminal,
// and leaves no trace. A nil progress draws nothing.
type progress struct {
	mu          sync.Mutex
	from        time.Time // no bar before this
	stopped     bool
	stepTracker stepTracker
	label       atomic.Pointer[string] // read while the bar is drawn
	screen      *mpb.Progress          // nil while nothing is drawn
	bar         *mpb.Bar
}

func newProgress(quiet bool, steps []step) *progress {
	if quiet || !isTerminal(os.Stderr) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	return &progress{from: time.Now().Add(patience), stepTracker: stepTracker{steps: steps}}
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// callback is nil for a nil progress, which spares the library its calls.
func (p *progress) callback() func(phase string, done, total int) {
	if p == nil {
		return nil
	}
	return p.report
}

// report shows that done of total units are finished; total is 0 if unknown.
func (p *progress) report(phase string, done, total int) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stepTracker.advance(phase, done, total)
	if p.stopped || time.Now().Before(p.from) {
		return
	}
	label := fmt.Sprintf("step %d of %d: %-20s", p.stepTracker.at+1, len(p.stepTracker.steps), phase)
	p.label.Store(&label)
	if p.screen == nil {
		p.draw()
	}
	p.bar.SetCurrent(int64(p.stepTracker.share * barUnits))
}

const barUnits = 1000

func (p *progress) draw() {
	p.screen = mpb.New(mpb.WithOutput(os.Stderr), mpb.WithWidth(36), mpb.WithRefreshRate(100*time.Millisecond))
	// One unit more than the whole: a completed bar could no longer be dropped.
	p.bar = p.screen.AddBar(barUnits+1,
		mpb.PrependDecorators(decor.Any(func(decor.Statistics) string { return *p.label.Load() })),
		mpb.AppendDecorators(decor.Any(func(s decor.Statistics) string { return fmt.Sprintf("%3d%%", 100*s.Current/barUnits) })))
}

func (p *progress) erase() {
	if p.screen != nil {
		p.bar.Abort(true)
		p.screen.Wait()
		p.screen = nil
	}
}

// aside takes the bar off the terminal while write runs. The next report
// brings it back.
func (p *progress) aside(write func()) {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.erase()
	}
	write()
}

// stop takes the bar away for good.
func (p *progress) stop() {
	if p != nil {
		p.aside(func() { p.stopped = true })
	}
}
