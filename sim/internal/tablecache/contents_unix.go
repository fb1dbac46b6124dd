//go:build unix

package tablecache

import (
	"os"
	"sync"
	"syscall"
)

// mapped holds every file that this process has mapped. A table may be in use anywhere, so none is ever unmapped.
var mapped struct {
	sync.Mutex
	files []mapping
}

type mapping struct {
	info  os.FileInfo
	bytes []byte
}

// contents maps a file. A run reads only the pages along its star's track, and all runs on a machine share them.
func contents(file *os.File, info os.FileInfo) ([]byte, error) {
	mapped.Lock()
	defer mapped.Unlock()
	for _, m := range mapped.files {
		if os.SameFile(m.info, info) && m.info.Size() == info.Size() {
			return m.bytes, nil
		}
	}
	bytes, err := syscall.Mmap(int(file.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_SHARED)
	if err != nil {
		return readWhole(file, info.Size())
	}
	mapped.files = append(mapped.files, mapping{info, bytes})
	return bytes, nil
}
