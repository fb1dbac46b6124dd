// Package nolocks lets a test meet a file system that has no locks.
package nolocks

import (
	"runtime"
	"syscall"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Errors are the answers that such file systems give to flock. The last is Cray DVS's.
var Errors = []syscall.Errno{unix.ENOSYS, unix.ENOLCK, unix.EOPNOTSUPP, 524}

// Fail makes flock fail with an error for the rest of the test, in the test's own goroutine and in the programs that
// it starts. It skips the test where the kernel cannot filter system calls.
func Fail(t *testing.T, errno syscall.Errno) {
	t.Helper()
	runtime.LockOSThread() // never unlocked, so the thread and its filter end with the test
	filter := []unix.SockFilter{
		{Code: unix.BPF_LD | unix.BPF_W | unix.BPF_ABS}, // load the call's number
		{Code: unix.BPF_JMP | unix.BPF_JEQ | unix.BPF_K, K: unix.SYS_FLOCK, Jf: 1},
		{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ERRNO | uint32(errno)},
		{Code: unix.BPF_RET | unix.BPF_K, K: unix.SECCOMP_RET_ALLOW},
	}
	program := unix.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	if err := unix.Prctl(unix.PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0); err != nil {
		t.Skip("cannot filter system calls:", err)
	}
	if _, _, err := unix.Syscall(unix.SYS_PRCTL, unix.PR_SET_SECCOMP, unix.SECCOMP_MODE_FILTER,
		uintptr(unsafe.Pointer(&program))); err != 0 {
		t.Skip("cannot filter system calls:", err)
	}
}
