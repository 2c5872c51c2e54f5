//go:build !linux && !darwin && !windows

package external

func freeSpace(string) (free uint64, known bool) { return 0, false }
