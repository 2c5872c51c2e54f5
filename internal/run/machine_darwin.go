package run

import "golang.org/x/sys/unix"

func machineBounds() bounds {
	total, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return bounds{free: unlimited, hard: unlimited}
	}
	// The system compresses and swaps other programs, but keeps some for itself.
	return bounds{free: int64(total - total/8), hard: unlimited}
}
