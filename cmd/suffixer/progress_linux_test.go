package main

import (
	"bufio"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/suffixer/suffixer/internal/testkit"
)

// onTerminal makes standard error a new terminal, and returns a function that
// reads what it shows up to the end of a text.
func onTerminal(t *testing.T) (readUntil func(text string) string) {
	t.Helper()
	fd, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	testkit.Must(t, err)
	screen := os.NewFile(uintptr(fd), "screen")
	testkit.Must(t, unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0))
	testkit.Must(t, unix.IoctlSetWinsize(fd, unix.TIOCSWINSZ, &unix.Winsize{Row: 24, Col: 80}))
	n, err := unix.IoctlGetUint32(fd, unix.TIOCGPTN)
	testkit.Must(t, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", n), os.O_WRONLY|unix.O_NOCTTY, 0)
	testkit.Must(t, err)
	stderr := os.Stderr
	os.Stderr = terminal
	t.Setenv("TERM", "xterm")
	t.Cleanup(func() {
		os.Stderr = stderr
		testkit.Must(t, terminal.Close())
		testkit.Must(t, screen.Close())
	})
	testkit.Must(t, screen.SetReadDeadline(time.Now().Add(time.Minute)))
	shown := bufio.NewReader(screen)
	return func(text string) (seen string) {
		for !strings.HasSuffix(seen, text) {
			c, err := shown.ReadByte()
			if err != nil {
				t.Fatalf("waiting for %q after %q: %v", text, seen, err)
			}
			seen += string(c)
		}
		return seen
	}
}

func TestProgressLeavesNoTrace(t *testing.T) {
	readUntil := onTerminal(t)
	p := newProgress(false, searchSteps)
	p.from = time.Now().Add(time.Hour)
	p.report("reading", 1, 2)
	p.from = time.Time{}
	p.report("sorting", 1, 2)
	if seen := readUntil("75%"); !strings.HasPrefix(seen, "step 2 of 2: sorting") {
		t.Errorf("the bar is %q", seen)
	}

	const erased = "\x1b\\[1A\x1b\\[J" // a line up, and clear from there
	p.aside(func() { fmt.Fprintln(os.Stderr, "warning") })
	if seen := readUntil("warning\r\n"); !regexp.MustCompile(erased + "warning\r\n$").MatchString(seen) {
		t.Errorf("the bar was not erased before a message: %q", seen)
	}

	p.report("sorting", 4, 4)
	readUntil("100%")
	p.report("reading", 7, 0)
	readUntil("step 2 of 2: reading")
	p.stop()
	p.report("too late", 1, 2)
	p.aside(func() { fmt.Fprint(os.Stderr, "$") })
	if seen := readUntil("$"); !regexp.MustCompile(erased+`\$$`).MatchString(seen) || strings.Contains(seen, "late") {
		t.Errorf("the bar was not erased at the end: %q", seen)
	}
}

func TestProgressIsOnlyForAWatchedTerminal(t *testing.T) {
	onTerminal(t)
	if newProgress(true, searchSteps) != nil {
		t.Error("it draws under --quiet")
	}
	t.Setenv("TERM", "dumb")
	if newProgress(false, searchSteps) != nil {
		t.Error("it draws on a terminal that cannot erase")
	}
	t.Setenv("TERM", "xterm")
	log, err := os.Create(t.TempDir() + "/log")
	testkit.Must(t, err)
	os.Stderr = log
	if newProgress(false, searchSteps) != nil {
		t.Error("it draws into a file")
	}
	testkit.Must(t, log.Close())
}
