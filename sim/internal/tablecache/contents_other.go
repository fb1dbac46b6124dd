//go:build !unix

package tablecache

import "os"

func contents(file *os.File, info os.FileInfo) ([]byte, error) { return readWhole(file, info.Size()) }
