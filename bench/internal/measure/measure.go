// Package measure runs a process and says what it cost. It needs Linux.
package measure

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"strings"
	"time"
)

// A Cost is what a piece of work took.
type Cost struct {
	Wall, CPU float64 // seconds
	Peak      int64   // resident bytes
	Private   int64   // peak resident bytes that map no file; sampled
	Disk      int64   // peak bytes in open files of the command's TempDir; sampled
}

// Then returns the cost of c followed by d.
func (c Cost) Then(d Cost) Cost {
	return Cost{c.Wall + d.Wall, c.CPU + d.CPU, max(c.Peak, d.Peak), max(c.Private, d.Private), max(c.Disk, d.Disk)}
}

// A Command is a process to measure.
type Command struct {
	Args    []string
	Dir     string
	Stdout  string // the file that takes its output
	TempDir string
	// AnyStatus lets it exit with any status, though a signal is still a failure.
	AnyStatus bool
}

const samplePeriod = 20 * time.Millisecond

// Run runs c to its end. A failure comes with the end of its standard error.
func Run(ctx context.Context, c Command) (cost Cost, err error) {
	out, err := os.Create(c.Stdout)
	if err != nil {
		return cost, err
	}
	defer func() { err = errors.Join(err, out.Close()) }()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, c.Args[0], c.Args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = c.Dir, out, &stderr, time.Second
	cmd.Env = append(cmd.Environ(), "TMPDIR="+c.TempDir)
	ownGroup(cmd)
	// Linux starts a child's peak from its parent's.
	if err := resetPeak(); err != nil {
		return cost, err
	}
	began := time.Now()
	if err := cmd.Start(); err != nil {
		return cost, err
	}
	stop, sampled := make(chan struct{}), make(chan Cost)
	go func() { sampled <- watch(strconv.Itoa(cmd.Process.Pid), c.TempDir, stop) }()
	err = cmd.Wait()
	wall := time.Since(began)
	close(stop)
	cost = <-sampled
	if err != nil && (!c.AnyStatus || !cmd.ProcessState.Exited()) {
		last := bytes.TrimSpace(stderr.Bytes()[max(stderr.Len()-500, 0):])
		return cost, fmt.Errorf("%s: %w: %s", strings.Join(c.Args, " "), err, last)
	}
	state := cmd.ProcessState
	cost.Wall, cost.CPU, cost.Peak = wall.Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), peak(state)
	return cost, nil
}

// Call measures work in this process. Its peak counts what is alive beforehand,
// but no garbage, and the memory that it takes is fresh from the kernel.
func Call(work func() error) (Cost, error) {
	if err := resetPeak(); err != nil {
		return Cost{}, err
	}
	cpu, began := CPUTime(), time.Now()
	err := work()
	return Cost{Wall: time.Since(began).Seconds(), CPU: (CPUTime() - cpu).Seconds(), Peak: status("self", "VmHWM")}, err
}

func resetPeak() error {
	debug.FreeOSMemory()
	return os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)
}

// watch samples what the kernel keeps no peak of, until stop is closed.
func watch(pid, tempDir string, stop <-chan struct{}) (most Cost) {
	for tick := time.Tick(samplePeriod); ; {
		most = most.Then(Cost{Private: status(pid, "RssAnon"), Disk: openBytes(pid, tempDir)})
		select {
		case <-stop:
			return most
		case <-tick:
		}
	}
}

// status returns a size from a process's status in bytes, or 0 once it has ended.
func status(pid, key string) int64 {
	text, _ := os.ReadFile(filepath.Join("/proc", pid, "status"))
	_, rest, _ := strings.Cut(string(text), "\n"+key+":")
	number, _, _ := strings.Cut(rest, "kB")
	kB, _ := strconv.ParseInt(strings.TrimSpace(number), 10, 64)
	return kB << 10
}

// openBytes goes by descriptors, since scratch files may have no name.
func openBytes(pid, dir string) (total int64) {
	descriptors, _ := filepath.Glob(filepath.Join("/proc", pid, "fd", "*"))
	for _, fd := range descriptors {
		if target, _ := os.Readlink(fd); strings.HasPrefix(target, dir+"/") {
			if info, err := os.Stat(fd); err == nil {
				total += info.Size()
			}
		}
	}
	return total
}
