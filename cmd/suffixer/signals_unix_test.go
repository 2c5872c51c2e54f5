//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/suffixer/suffixer/internal/testkit"
)

func TestSignalsLeaveNothingBehind(t *testing.T) {
	// A signal that this process ignores would be ignored by its children too.
	caught := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGHUP} {
		if signal.Ignored(s) {
			signal.Notify(caught, s)
		}
	}
	defer signal.Stop(caught)

	// More than a pipe holds: once it is written, the verb is at work.
	genome := []byte(">a\n" + strings.Repeat("ACGGTCATTG", 100_000))
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP} {
		for name, line := range map[string]string{
			"reading": "dump - -o older",
			"sorting": "index - -o older --algorithm external --temp-dir .",
			"writing": "dump - -o pipe",
		} {
			t.Run(s.String()+" while "+name, func(t *testing.T) {
				dir := t.TempDir()
				writeFile(t, dir, "older", []byte("older"))
				testkit.Must(t, syscall.Mkfifo(filepath.Join(dir, "pipe"), 0o666))
				pipe, err := os.OpenFile(filepath.Join(dir, "pipe"), os.O_RDWR, 0)
				testkit.Must(t, err)
				defer func() { testkit.Must(t, pipe.Close()) }()

				var messages bytes.Buffer
				cmd := exec.CommandContext(t.Context(), "suffixer", strings.Fields(line)...)
				cmd.Dir, cmd.Stderr = dir, &messages
				input, err := cmd.StdinPipe()
				testkit.Must(t, err)
				testkit.Must(t, cmd.Start())
				_, err = input.Write(genome)
				testkit.Must(t, err)
				if name != "reading" {
					testkit.Must(t, input.Close())
				}
				if name == "writing" {
					_, err = pipe.Read(make([]byte, 1))
					testkit.Must(t, err)
				}
				testkit.Must(t, cmd.Process.Signal(s))

				err = cmd.Wait()
				if status := cmd.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != s || messages.Len() > 0 {
					t.Errorf("it ended with %v and said %q", err, &messages)
				}
				left, err := os.ReadDir(dir)
				testkit.Must(t, err)
				if older := readFile(t, dir, "older"); len(left) != 2 || string(older) != "older" {
					t.Errorf("it left %v, with %d bytes in the older file", left, len(older))
				}
			})
		}
	}
}
