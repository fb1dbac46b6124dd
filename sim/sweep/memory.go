package sweep

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strconv"
	"strings"

	"corebounce/sim/config"
)

const (
	baseMemory  = 250 << 20 // bytes: a generous bound on a run with the built-in tables
	tableCopies = 2         // a table from a file is held as it was read and as it is used
)

// memoryNeed estimates a member's peak memory in bytes.
func memoryNeed(cfg config.Config) int64 {
	need := int64(baseMemory)
	for _, key := range cfg.FileKeys() {
		if info, err := os.Stat(cfg.Get(key)); err == nil {
			need += tableCopies * info.Size()
		}
	}
	return need
}

var (
	availableLine = regexp.MustCompile(`(?m)^MemAvailable:\s*(\d+) kB`)
	groupLine     = regexp.MustCompile(`(?m)^\d+:(memory)?:(/.*)$`)
)

// freeMemory returns the bytes that Linux has available, or the limit of a container or batch job if that is less.
// Other systems do not say.
func freeMemory(root fs.FS) (free int64, known bool) {
	read := func(name string) string {
		data, _ := fs.ReadFile(root, name)
		return strings.TrimSpace(string(data))
	}
	available := availableLine.FindStringSubmatch(read("proc/meminfo"))
	if available == nil {
		return 0, false
	}
	kilobytes, _ := strconv.ParseInt(available[1], 10, 64)
	free = kilobytes << 10
	for _, group := range groupLine.FindAllStringSubmatch(read("proc/self/cgroup"), -1) {
		file := "memory.max"
		if group[1] != "" { // control groups of version 1
			file = "memory.limit_in_bytes"
		}
		for folder, above := path.Clean(group[2]), true; above; folder = path.Dir(folder) {
			text := read(path.Join("sys/fs/cgroup", group[1], folder, file))
			if limit, err := strconv.ParseInt(text, 10, 64); err == nil {
				free = min(free, limit)
			}
			above = folder != "/"
		}
	}
	return free, true
}
