package memory

import (
	"testing"
	"testing/fstest"
)

func TestTheLowestLimitOfTheGroupAndItsAncestorsIsFound(t *testing.T) {
	const (
		groups, mounts = "proc/self/cgroup", "proc/self/mountinfo"
		mountV2        = "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
		mountCPU       = "32 31 0:29 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu\n"
		mountV1        = "35 31 0:32 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"
		noLimitV1      = "9223372036854771712\n"
	)
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"nothing to read": {nil, unlimited},
		"version 2, own group": {map[string]string{
			groups: "0::/user/job:1\n", mounts: mountV2,
			"sys/fs/cgroup/user/job:1/memory.max": "100\n", "sys/fs/cgroup/user/memory.max": "max\n", "sys/fs/cgroup/user/other/memory.max": "5\n",
		}, 100},
		"version 2, an ancestor": {map[string]string{
			groups: "0::/a/b/c\n", mounts: mountV2,
			"sys/fs/cgroup/a/b/c/memory.max": "max\n", "sys/fs/cgroup/a/b/memory.max": "300\n", "sys/fs/cgroup/a/memory.max": "200\n",
		}, 200},
		"version 2, no limit":                {map[string]string{groups: "0::/a\n", mounts: mountV2, "sys/fs/cgroup/a/memory.max": "max\n"}, unlimited},
		"version 2, a container's namespace": {map[string]string{groups: "0::/\n", mounts: mountV2, "sys/fs/cgroup/memory.max": "400\n"}, 400},
		"version 1, beside other controllers": {map[string]string{
			groups: "5:cpu:/elsewhere\n4:memory:/slurm/job\n0::/\n", mounts: mountCPU + mountV1,
			"sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes": noLimitV1, "sys/fs/cgroup/memory/slurm/memory.limit_in_bytes": "500\n",
			"sys/fs/cgroup/memory/elsewhere/memory.limit_in_bytes": "5\n",
		}, 500},
		"version 1, a mount of a container's own part": {map[string]string{
			groups: "4:cpu,memory:/docker/ab/inner\n", mounts: `35 31 0:32 /docker/ab /my\040groups ro - cgroup cgroup rw,cpu,memory` + "\n",
			"my groups/inner/memory.limit_in_bytes": "600\n", "my groups/memory.limit_in_bytes": "700\n",
		}, 600},
		"version 1, a hidden ancestor": {map[string]string{
			groups: "4:memory:/\n", mounts: mountV1,
			"sys/fs/cgroup/memory/memory.limit_in_bytes": noLimitV1, "sys/fs/cgroup/memory/memory.stat": "rss 1\nhierarchical_memory_limit 800\ntotal_rss 1\n",
		}, 800},
		"no list of mounts": {map[string]string{groups: "0::/a\n", "sys/fs/cgroup/a/memory.max": "900\n"}, 900},
	} {
		root := fstest.MapFS{}
		for path, content := range c.files {
			root[path] = &fstest.MapFile{Data: []byte(content)}
		}
		if got := cgroupLimit(root); got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func FuzzCgroup(f *testing.F) {
	f.Add("0::/a/../b\n4:memory:x", "1 2 0:1 /a /sys/fs/cgroup rw - cgroup2 none rw", "12\n")
	f.Fuzz(func(t *testing.T, groups, mounts, limit string) {
		root := fstest.MapFS{"proc/self/cgroup": {Data: []byte(groups)}, "proc/self/mountinfo": {Data: []byte(mounts)}, "sys/fs/cgroup/memory.max": {Data: []byte(limit)}}
		if got := cgroupLimit(root); got <= 0 {
			t.Errorf("the limit is %d", got)
		}
	})
}
