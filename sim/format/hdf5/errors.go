package hdf5

import (
	"errors"
	"strings"
	"unsafe"
)

// errorRecord is the library's H5E_error2_t.
type errorRecord struct {
	_           [3]id // class, major and minor number
	_           uint32
	_, _        *byte // function and file
	description *byte
}

func (l *library) noteInnerCause(_ uintptr, record *errorRecord, _ uintptr) uintptr {
	if l.innerCause == "" && record.description != nil {
		n := 0
		for *(*byte)(unsafe.Add(unsafe.Pointer(record.description), n)) != 0 {
			n++
		}
		l.innerCause = string(unsafe.Slice(record.description, n))
	}
	return 0
}

// lockFailure begins the error for a file that the library could not lock.
const lockFailure = "HDF5 cannot lock the file"

// lastError returns the innermost cause of the call that has just failed.
func (l *library) lastError() error {
	const innermostFirst = 0
	l.innerCause = ""
	l.walkErrors(defaults, innermostFirst, l.noteCause, 0)
	cause := l.innerCause
	// The operating system's message comes amid a dump of the call's arguments.
	if _, rest, found := strings.Cut(cause, "error message = '"); found {
		locking := strings.Contains(cause, "unable to lock") || strings.Contains(cause, "unable to flock")
		if cause, _, _ = strings.Cut(rest, "'"); locking {
			cause = lockFailure + ": " + cause
		}
	}
	if cause == "" {
		cause = "the HDF5 library gives no reason"
	}
	return errors.New(strings.Join(strings.Fields(strings.ToValidUTF8(cause, "?")), " "))
}
