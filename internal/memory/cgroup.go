package memory

import (
	"io/fs"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

// This file finds the memory limit of the process's control group on Linux. The group
// is named in /proc/self/cgroup, by a path within a hierarchy, and /proc/self/mountinfo
// says where that can be read. A group is also bound by the limits of those above it.

const unlimited = math.MaxInt64

// A hierarchy is a version of control groups.
type hierarchy struct {
	fileSystem string
	controller string // as a group's line and the mount's options name it; version 2 names none
	limitFile  string
	usualMount string
}

var hierarchies = []hierarchy{
	{"cgroup2", "", "memory.max", "/sys/fs/cgroup"},
	{"cgroup", "memory", "memory.limit_in_bytes", "/sys/fs/cgroup/memory"},
}

// cgroupLimit returns the lowest limit of the process's groups and their ancestors.
func cgroupLimit(root fs.FS) int64 {
	read := func(name string) string {
		content, _ := fs.ReadFile(root, strings.TrimPrefix(name, "/")) // a file that is absent sets no limit
		return string(content)
	}
	groups, mounts := read("/proc/self/cgroup"), read("/proc/self/mountinfo")
	limit := int64(unlimited)
	for _, h := range hierarchies {
		mountPoint, group := h.locate(mounts, h.group(groups))
		// Version 1 also tells of the ancestors that a container cannot see.
		_, inherited, _ := strings.Cut(read(path.Join(mountPoint, group, "memory.stat")), "hierarchical_memory_limit ")
		limit = min(limit, parseLimit(inherited))
		for ; ; group = path.Dir(group) {
			limit = min(limit, parseLimit(read(path.Join(mountPoint, group, h.limitFile))))
			if group == "/" {
				break
			}
		}
	}
	return limit
}

// group returns the path of the process's group, from lines of "ID:CONTROLLERS:PATH".
func (h hierarchy) group(groups string) string {
	for line := range strings.SplitSeq(groups, "\n") {
		fields := strings.SplitN(line, ":", 3)
		if len(fields) == 3 && slices.Contains(strings.Split(fields[1], ","), h.controller) {
			return path.Join("/", fields[2])
		}
	}
	return "/"
}

var mountEscapes = strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`)

// locate returns where the hierarchy is mounted, and the group's path below that. A
// container's mount often shows only its own part of the hierarchy.
func (h hierarchy) locate(mounts, group string) (mountPoint, below string) {
	for line := range strings.SplitSeq(mounts, "\n") {
		// ID PARENT DEVICE ROOT MOUNT-POINT OPTIONS... - FILE-SYSTEM SOURCE OPTIONS
		before, after, _ := strings.Cut(line, " - ")
		place, kind := strings.Fields(before), strings.Fields(after)
		if len(place) < 5 || len(kind) < 3 || kind[0] != h.fileSystem {
			continue
		}
		controls := h.controller == "" || slices.Contains(strings.Split(kind[2], ","), h.controller)
		shown := strings.TrimSuffix(mountEscapes.Replace(place[3]), "/")
		if rest, inside := strings.CutPrefix(group+"/", shown+"/"); controls && inside {
			return mountEscapes.Replace(place[4]), path.Join("/", rest)
		}
	}
	return h.usualMount, group
}

// parseLimit reads the first line of a text. Anything but a number, such as "max", is no limit.
func parseLimit(text string) int64 {
	line, _, _ := strings.Cut(text, "\n")
	limit, err := strconv.ParseInt(line, 10, 64)
	if err != nil || limit <= 0 {
		return unlimited
	}
	return limit
}
