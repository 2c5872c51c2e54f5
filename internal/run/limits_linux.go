package run

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// arenaBytes is the step in which the Go runtime reserves addresses for its heap,
// which begins at a random place in the first.
const arenaBytes = 64 << 20

func readSystemLimits() []limit {
	root := os.DirFS("/")
	total, released := runtimeBytes()
	limits := append(machineLimits(root, total-released), slurmLimit(os.Getenv)...)
	status := readFigures(root, "/proc/self/status")
	if bytes, ok := ulimit(unix.RLIMIT_AS); ok {
		// Two arenas stand for what is unused of the first and of the last.
		taken := status["VmSize"] - total - mapped.Load() - unusedAddresses(root) + 2*arenaBytes
		limits = append(limits, limit{AddressSpace, bytes, taken})
	}
	if bytes, ok := ulimit(unix.RLIMIT_DATA); ok {
		limits = append(limits, limit{DataSegment, bytes, max(status["VmData"]-total, 0)})
	}
	return limits
}

func ulimit(resource int) (bytes int64, set bool) {
	var l unix.Rlimit
	err := unix.Getrlimit(resource, &l)
	return int64(l.Cur), err == nil && l.Cur < 1<<60
}

// unusedAddresses returns the bytes that are reserved for the Go heap, on either
// side of it, and not yet in use. Their number differs from run to run.
func unusedAddresses(root fs.FS) (bytes int64) {
	const near = 1 << 36
	maps := readText(root, "/proc/self/maps")
	heap := int64(uintptr(unsafe.Pointer(unsafe.StringData(maps))))
	for line := range strings.Lines(maps) {
		var start, end int64
		var access string
		if _, err := fmt.Sscanf(line, "%x-%x %s", &start, &end, &access); err == nil &&
			access == "---p" && start > heap-near && end < heap+near {
			bytes += end - start
		}
	}
	return bytes
}

// machineLimits returns the machine's free memory and the limits of the process's
// cgroups, for a process that itself holds own bytes.
func machineLimits(root fs.FS, own int64) (limits []limit) {
	info := readFigures(root, "/proc/meminfo")
	// Old kernels lack MemAvailable.
	if free := cmp.Or(info["MemAvailable"], info["MemTotal"]); free > 0 {
		limits = append(limits, limit{kind: Machine, bytes: free + own})
	}
	for _, dir := range cgroupDirs(root) {
		for _, name := range []string{"memory.max", "memory.high", "memory.limit_in_bytes"} {
			// The file may be absent, or say "max", or in version 1 a huge number.
			bytes, err := strconv.ParseInt(strings.TrimSpace(readText(root, path.Join(dir, name))), 10, 60)
			if err != nil || bytes <= 0 {
				continue
			}
			// Other processes of the group count too, but not its cache of files.
			stat := readFigures(root, path.Join(dir, "memory.stat"))
			held := stat["anon"] + stat["total_rss"] + cmp.Or(stat["total_shmem"], stat["shmem"])
			limits = append(limits, limit{Cgroup, bytes, max(held-own, 0)})
		}
	}
	return limits
}

// slurmLimit returns the memory that Slurm gave the job, if it runs under Slurm.
// Not every cluster enforces that through a cgroup.
func slurmLimit(getenv func(string) string) []limit {
	number := func(name string) int64 {
		n, _ := strconv.ParseUint(getenv(name), 10, 31)
		return int64(n)
	}
	cpus := cmp.Or(number("SLURM_CPUS_PER_TASK"), number("SLURM_CPUS_ON_NODE"), 1)
	// Both are in megabytes, and 0 asks for the whole node.
	var limits []limit
	for _, megabytes := range []int64{number("SLURM_MEM_PER_NODE"), number("SLURM_MEM_PER_CPU") * cpus} {
		if megabytes > 0 && megabytes < 1<<40 {
			limits = append(limits, limit{kind: Slurm, bytes: megabytes << 20})
		}
	}
	return limits
}

// cgroupDirs returns the folders of the process's memory cgroups, v1 and v2,
// and of their ancestors: Slurm limits the job, some levels above the task.
func cgroupDirs(root fs.FS) []string {
	groups := map[string]string{} // by type of file system
	for line := range strings.Lines(readText(root, "/proc/self/cgroup")) {
		switch fields := strings.SplitN(strings.TrimSpace(line), ":", 3); {
		case len(fields) < 3:
		case fields[1] == "":
			groups["cgroup2"] = fields[2]
		case listsMemory(fields[1]):
			groups["cgroup"] = fields[2]
		}
	}
	var dirs []string
	for line := range strings.Lines(readText(root, "/proc/self/mountinfo")) {
		before, after, _ := strings.Cut(line, " - ")
		mount, system := strings.Fields(before), strings.Fields(after)
		if len(mount) < 5 || len(system) < 3 || system[0] == "cgroup" && !listsMemory(system[2]) {
			continue
		}
		group, found := groups[system[0]]
		if !found {
			continue
		}
		// A container mounts only its own branch of the tree.
		branch, point := mount[3], mount[4]
		for group = path.Clean("/" + strings.TrimPrefix(group, branch)); group != "/"; group = path.Dir(group) {
			dirs = append(dirs, path.Join(point, group))
		}
		dirs = append(dirs, point)
	}
	return dirs
}

func listsMemory(list string) bool { return slices.Contains(strings.Split(list, ","), "memory") }

// readFigures reads lines such as "anon 4096" and "VmSize: 4 kB", in bytes.
func readFigures(root fs.FS, name string) map[string]int64 {
	figures := map[string]int64{}
	for line := range strings.Lines(readText(root, name)) {
		if fields := strings.Fields(line); len(fields) >= 2 {
			n, _ := strconv.ParseInt(fields[1], 10, 53)
			if fields[len(fields)-1] == "kB" {
				n <<= 10
			}
			figures[strings.TrimSuffix(fields[0], ":")] = n
		}
	}
	return figures
}

// readText returns "" for a file that cannot be read, which sets no limit.
func readText(root fs.FS, name string) string {
	text, _ := fs.ReadFile(root, strings.TrimPrefix(name, "/"))
	return string(text)
}
