// Package tablecache builds tables on first use and keeps them in the user's cache folder. A cache that is damaged,
// missing or unwritable costs time and nothing else, and any number of processes may share one.
package tablecache

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"

	"golang.org/x/sync/errgroup"

	"corebounce/physics/eos"
)

// EOS returns the model's table, from the cache or else built on that many threads (all cores if below 1).
// While it builds it calls progress, if not nil, one call at a time, from done = 0 to total.
func EOS(ctx context.Context, model eos.Model, threads int, progress func(done, total int)) (*eos.Table, error) {
	builder, err := model.Builder()
	if err != nil {
		return nil, err
	}
	if err := obtain(ctx, "eos", builder, threads, progress); err != nil {
		return nil, fmt.Errorf("building the equation of state: %w", err)
	}
	return builder.Table(), nil
}

// builder is a table that is computed in independent slices.
type builder interface {
	Slices() int
	Fill(slice int) error
	Fingerprint() string
	Memory() [][]byte
	Adopt(image []byte) error
}

// obtain completes b's table.
func obtain(ctx context.Context, kind string, b builder, threads int, progress func(done, total int)) error {
	file, noCache := newEntry(kind, b.Fingerprint())
	adopt := func() bool {
		image, err := file.load()
		return err == nil && b.Adopt(image) == nil
	}
	if noCache == nil && adopt() {
		return nil
	}
	if err := build(ctx, b, threads, progress); err != nil {
		return err
	}
	if noCache == nil && file.save(b.Memory()) == nil && adopt() { // if it is not saved, the next start builds again
		go debug.FreeOSMemory() // the file has replaced the built copy
	}
	return nil
}

func build(ctx context.Context, b builder, threads int, progress func(done, total int)) error {
	if threads < 1 {
		threads = runtime.GOMAXPROCS(0)
	}
	if progress == nil {
		progress = func(int, int) {}
	}
	var (
		reporting sync.Mutex
		done      int
	)
	progress(0, b.Slices())
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(threads)
	for slice := range b.Slices() {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := b.Fill(slice); err != nil {
				return err
			}
			reporting.Lock()
			defer reporting.Unlock()
			done++
			progress(done, b.Slices())
			return nil
		})
	}
	return group.Wait()
}
