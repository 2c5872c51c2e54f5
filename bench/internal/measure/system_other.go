//go:build !linux

package measure

import (
	"errors"
	"os"
	"os/exec"
	"time"
)

// FreeDisk needs Linux.
func FreeDisk(string) (int64, error) { return 0, errors.ErrUnsupported }

func ownGroup(*exec.Cmd) {}

func peak(*os.ProcessState) int64 { return 0 }

// CPUTime needs Linux.
func CPUTime() time.Duration { return 0 }
