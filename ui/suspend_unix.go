//go:build unix

package ui

import "golang.org/x/sys/unix"

// canSuspend reports whether a shell is there to continue the program. None is when its process group leads the
// session, as under `ssh -t host corebounce`.
func canSuspend() bool {
	session, err := unix.Getsid(0)
	if err != nil {
		return false
	}
	group, err := unix.Getpgid(0)
	return err == nil && session != group
}
