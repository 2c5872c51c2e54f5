package run

import (
	"testing"
	"testing/fstest"
)

func TestReadBounds(t *testing.T) {
	const (
		meminfo = "MemTotal: 8000 kB\nMemFree: 10 kB\nMemAvailable: 6000 kB\n"
		v2      = "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n"
	)
	for name, c := range map[string]struct {
		files map[string]string
		want  bounds
	}{
		"nothing to read": {nil, bounds{unlimited, unlimited}},
		"old kernel":      {map[string]string{"proc/meminfo": "MemTotal: 8000 kB\n"}, bounds{8000 << 10, unlimited}},
		"Slurm on v2 limits an ancestor": {map[string]string{
			"proc/meminfo":                              meminfo,
			"proc/self/cgroup":                          "0::/slurm/job_7/task\n",
			"proc/self/mountinfo":                       v2,
			"sys/fs/cgroup/slurm/job_7/task/memory.max": "max\n",
			"sys/fs/cgroup/slurm/job_7/memory.max":      "5000\n",
			"sys/fs/cgroup/slurm/job_8/memory.max":      "10\n",
			"sys/fs/cgroup/slurm/memory.max":            "7000\n",
		}, bounds{6000 << 10, 5000}},
		"Docker on v2": {map[string]string{
			"proc/meminfo":              meminfo,
			"proc/self/cgroup":          "0::/\n",
			"proc/self/mountinfo":       v2,
			"sys/fs/cgroup/memory.max":  "4000\n",
			"sys/fs/cgroup/memory.high": "3000\n",
		}, bounds{3000, 4000}},
		"Docker on v1 mounts a branch": {map[string]string{
			"proc/meminfo":     meminfo,
			"proc/self/cgroup": "5:cpu:/other\n4:blkio,memory:/docker/abc/inner\n",
			"proc/self/mountinfo": "35 31 0:32 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,blkio,memory\n" +
				"36 31 0:33 /docker/abc /sys/fs/cgroup/cpu ro - cgroup cgroup rw,cpu\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes":       "9223372036854771712\n",
			"sys/fs/cgroup/memory/inner/memory.limit_in_bytes": "2000\n",
		}, bounds{6000 << 10, 2000}},
	} {
		root := fstest.MapFS{}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := readBounds(root); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}
