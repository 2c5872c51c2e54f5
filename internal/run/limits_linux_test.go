package run

import (
	"slices"
	"testing"
	"testing/fstest"
)

func TestMachineLimits(t *testing.T) {
	const (
		meminfo = "MemTotal: 8000 kB\nMemFree: 10 kB\nMemAvailable: 6000 kB\n"
		v2      = "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n"
		own     = 100
	)
	machine := limit{Machine, 6000<<10 + own, 0}
	for name, c := range map[string]struct {
		files map[string]string
		want  []limit
	}{
		"nothing to read": {nil, nil},
		"old kernel":      {map[string]string{"proc/meminfo": "MemTotal: 8000 kB\n"}, []limit{{Machine, 8000<<10 + own, 0}}},
		"Slurm on v2 limits an ancestor": {map[string]string{
			"proc/meminfo":                              meminfo,
			"proc/self/cgroup":                          "0::/slurm/job_7/task\n",
			"proc/self/mountinfo":                       v2,
			"sys/fs/cgroup/slurm/job_7/task/memory.max": "max\n",
			"sys/fs/cgroup/slurm/job_7/memory.max":      "5000\n",
			"sys/fs/cgroup/slurm/job_8/memory.max":      "10\n",
			"sys/fs/cgroup/slurm/memory.max":            "7000\n",
		}, []limit{machine, {Cgroup, 5000, 0}, {Cgroup, 7000, 0}}},
		"Docker on v2": {map[string]string{
			"proc/meminfo":              meminfo,
			"proc/self/cgroup":          "0::/\n",
			"proc/self/mountinfo":       v2,
			"sys/fs/cgroup/memory.max":  "4000\n",
			"sys/fs/cgroup/memory.high": "3000\n",
			"sys/fs/cgroup/memory.stat": "anon 1000\nfile 2500\n",
		}, []limit{machine, {Cgroup, 4000, 900}, {Cgroup, 3000, 900}}},
		"Docker on v1 mounts a branch": {map[string]string{
			"proc/meminfo":     meminfo,
			"proc/self/cgroup": "5:cpu:/other\n4:blkio,memory:/docker/abc/inner\n",
			"proc/self/mountinfo": "35 31 0:32 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,blkio,memory\n" +
				"36 31 0:33 /docker/abc /sys/fs/cgroup/cpu ro - cgroup cgroup rw,cpu\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes":       "9223372036854771712\n",
			"sys/fs/cgroup/memory/inner/memory.limit_in_bytes": "2000\n",
		}, []limit{machine, {Cgroup, 2000, 0}}},
	} {
		root := fstest.MapFS{}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := machineLimits(root, own); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestSlurmLimit(t *testing.T) {
	for _, c := range []struct {
		env       map[string]string
		megabytes int64
	}{
		{nil, 0},
		{map[string]string{"SLURM_MEM_PER_NODE": "0"}, 0},
		{map[string]string{"SLURM_MEM_PER_NODE": "much"}, 0},
		{map[string]string{"SLURM_MEM_PER_NODE": "500", "SLURM_CPUS_ON_NODE": "4"}, 500},
		{map[string]string{"SLURM_MEM_PER_CPU": "100"}, 100},
		{map[string]string{"SLURM_MEM_PER_CPU": "100", "SLURM_CPUS_ON_NODE": "4"}, 400},
		{map[string]string{"SLURM_MEM_PER_CPU": "100", "SLURM_CPUS_ON_NODE": "4", "SLURM_CPUS_PER_TASK": "2"}, 200},
	} {
		var want []limit
		if c.megabytes > 0 {
			want = []limit{{Slurm, c.megabytes << 20, 0}}
		}
		if got := slurmLimit(func(name string) string { return c.env[name] }); !slices.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", c.env, got, want)
		}
	}
}
