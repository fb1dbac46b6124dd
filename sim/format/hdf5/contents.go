package hdf5

import (
	"fmt"
	"os"
	"strconv"
	"strings"
)

// Recognise reports whether a path is a regular file with HDF5's signature. It needs no library.
func Recognise(path string) bool {
	const signature, leastUserBlock = "\x89HDF\r\n\x1a\n", 512
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false // a pipe can be read only once
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = f.Close() }()
	// The signature may follow a block of the writer's own, as in MATLAB's files, whose size is a power of two.
	var start [len(signature)]byte
	for offset := int64(0); ; offset = max(2*offset, leastUserBlock) {
		if _, err := f.ReadAt(start[:], offset); err != nil || string(start[:]) == signature {
			return err == nil
		}
	}
}

// Describe says what an HDF5 file holds, for the error of a reader that wanted something else. It reports false for any
// other file.
func Describe(path string) (what string, ok bool) {
	if !Recognise(path) {
		return "", false
	}
	f, err := Open(path)
	if err != nil {
		return "an HDF5 file", true
	}
	defer f.Close()
	return "an HDF5 file that holds " + f.Contents(), true
}

// groupInfo is the library's H5G_info_t.
type groupInfo struct {
	_     int32 // the kind of storage
	links uint64
	_     [2]uint64 // the largest creation order, and whether a file is mounted there
}

// Contents lists what is at the top of the file, on one line: each dataset with its shape, and each group with a slash.
func (f *File) Contents() string {
	const mostListed = 30
	names, count := f.topNames(mostListed)
	if count == 0 {
		return "nothing"
	}
	for i, name := range names {
		quoted := strconv.Quote(name) // a name may hold anything, a terminal's control codes too
		names[i] = quoted[1 : len(quoted)-1]
		if shape, err := f.Shape(name); err != nil {
			names[i] += "/"
		} else if len(shape) > 0 {
			names[i] += " " + fmt.Sprint(shape)
		}
	}
	if rest := count - uint64(len(names)); rest > 0 {
		names = append(names, fmt.Sprintf("and %d more", rest))
	}
	return strings.Join(names, ", ")
}

// topNames returns the first names in the root group, in alphabetical order, and the number of them all.
func (f *File) topNames(most uint64) (names []string, count uint64) {
	const byName, rising, longestName = 0, 0, 255
	l := f.lib
	_ = l.do(func() error {
		var info groupInfo
		if l.groupInfo(f.file, &info) < 0 {
			return nil
		}
		count = info.links
		name := make([]byte, longestName+1)
		for i := range min(count, most) {
			if n := l.linkName(f.file, ".", byName, rising, i, &name[0], uintptr(len(name)), defaults); n > 0 {
				names = append(names, string(name[:min(n, longestName)]))
			}
		}
		return nil
	})
	return names, count
}
