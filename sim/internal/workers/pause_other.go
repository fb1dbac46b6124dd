//go:build !amd64 || purego

package workers

func pause() {}
