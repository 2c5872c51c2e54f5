package run

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
)

func machineBounds() bounds {
	b := readBounds(os.DirFS("/"))
	b.free += resident()
	return b
}

func readBounds(root fs.FS) bounds {
	b := bounds{free: unlimited, hard: unlimited}
	for line := range strings.Lines(readText(root, "/proc/meminfo")) {
		// MemTotal comes first, and serves on kernels that lack MemAvailable.
		if fields := strings.Fields(line); len(fields) == 3 && (fields[0] == "MemTotal:" || fields[0] == "MemAvailable:") {
			if kilobytes, err := strconv.ParseInt(fields[1], 10, 48); err == nil {
				b.free = kilobytes << 10
			}
		}
	}
	for _, dir := range cgroupDirs(root) {
		b.hard = min(b.hard, readLimit(root, dir, "memory.max"), readLimit(root, dir, "memory.limit_in_bytes"))
		b.free = min(b.free, readLimit(root, dir, "memory.high"))
	}
	return b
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

func readLimit(root fs.FS, dir, name string) int64 {
	limit, err := strconv.ParseInt(strings.TrimSpace(readText(root, path.Join(dir, name))), 10, 64)
	if err != nil || limit <= 0 {
		return unlimited // the file is absent, or says "max"
	}
	return limit
}

// readText returns "" for a file that cannot be read, which sets no bound.
func readText(root fs.FS, name string) string {
	text, _ := fs.ReadFile(root, strings.TrimPrefix(name, "/"))
	return string(text)
}
