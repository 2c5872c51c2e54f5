package measure

import (
	"os"
	"os/exec"
	"syscall"
	"time"
)

// FreeDisk returns the bytes that may still be written in dir.
func FreeDisk(dir string) (int64, error) {
	var fs syscall.Statfs_t
	err := syscall.Statfs(dir, &fs)
	return int64(fs.Bavail * uint64(fs.Bsize)), err
}

// ownGroup makes cancelling cmd end its children too: some peers are wrapper scripts.
func ownGroup(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

func peak(state *os.ProcessState) int64 {
	return int64(uint64(state.SysUsage().(*syscall.Rusage).Maxrss) << 10)
}

// CPUTime returns the user and system time of this process so far.
func CPUTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only on bad arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
