//go:build linux || darwin

package external

import "golang.org/x/sys/unix"

// freeSpace returns the bytes that this user may still write under dir.
func freeSpace(dir string) (free uint64, known bool) {
	var stat unix.Statfs_t
	// Some network and FUSE file systems report no blocks at all.
	if err := unix.Statfs(dir, &stat); err != nil || stat.Blocks == 0 {
		return 0, false
	}
	return stat.Bavail * uint64(stat.Bsize), true
}
