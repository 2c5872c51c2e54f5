package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/suffixer/suffixer/internal/output"
)

// patience is how long work goes on before it earns a bar.
const patience = 300 * time.Millisecond

// A progress draws the current phase of the work on one line of a terminal,
// and leaves no trace. A nil progress draws nothing.
type progress struct {
	mu      sync.Mutex
	from    time.Time // no bar before this
	stopped bool
	phase   string
	total   int
	screen  *mpb.Progress // nil while nothing is drawn
	bar     *mpb.Bar
}

func newProgress(quiet bool) *progress {
	if quiet || !isTerminal(os.Stderr) || os.Getenv("TERM") == "dumb" {
		return nil
	}
	return &progress{from: time.Now().Add(patience)}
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
	if p.stopped || time.Now().Before(p.from) {
		return
	}
	if p.screen == nil || phase != p.phase || total != p.total {
		p.erase()
		p.draw(phase, total)
	}
	p.bar.SetCurrent(int64(min(done, total)))
}

func (p *progress) draw(phase string, total int) {
	p.phase, p.total = phase, total
	p.screen = mpb.New(mpb.WithOutput(os.Stderr), mpb.WithWidth(40), mpb.WithRefreshRate(100*time.Millisecond))
	name := mpb.PrependDecorators(decor.Name(output.PlainText(phase)))
	if total <= 0 {
		p.bar = p.screen.New(0, mpb.SpinnerStyle("|", "/", "-", `\`).PositionLeft(), name)
		return
	}
	// One unit more than the total: a completed bar could no longer be dropped.
	p.bar = p.screen.AddBar(int64(total)+1, name, mpb.AppendDecorators(decor.Any(func(s decor.Statistics) string {
		return fmt.Sprintf("%3.0f%%", 100*float64(s.Current)/float64(total))
	})))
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
