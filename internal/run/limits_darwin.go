package run

import "golang.org/x/sys/unix"

func readSystemLimits() []limit {
	total, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return nil
	}
	// The system compresses and swaps other programs, but keeps some for itself.
	return []limit{{kind: Machine, bytes: int64(total - total/8)}}
}
