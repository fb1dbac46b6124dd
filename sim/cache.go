package sim

import (
	"fmt"
	"io"
	"sync"

	"corebounce/sim/internal/course"
	"corebounce/sim/internal/tablecache"
)

// UseCache lets an interactive run share its baseline with others of the same program, settings and inputs, through the
// user's cache folder. If the baseline is on show and one of them has solved further, it leaps to there. From then on,
// what it solves is stored for them. The results are the same, bit for bit.
//
// It does nothing in a run that has a directory or scheduled changes.
type UseCache struct{}

func (UseCache) isCommand() {}

// worthStoring is the wall time in s of new solving for which a run at rest renews the cache.
const worthStoring = 1

// cache is what a runner knows of its baseline's place in the cache.
type cache struct {
	asked, writable bool
	time, wall      float64 // s, how far the baseline had got when it was last stored or loaded
	storing         sync.WaitGroup
}

// cacheEntry returns the baseline and its file, if it may be shared. A run with a directory may have been begun by
// another version of the solver, and needs frames that the cache has thinned away.
func (r *runner) cacheEntry() (b *branch, entry tablecache.Result, ok bool) {
	for _, b := range r.branches() {
		if b.lineage.ID != 0 || !r.options.Interactive || r.dir != "" || len(b.Made)+len(b.Pending) > 0 {
			continue
		}
		entry, err := tablecache.NewResult("baseline", fmt.Sprint(b.Initial.TOML(), r.inputs.Files, r.options.HistoryBytes))
		return b, entry, err == nil
	}
	return nil, entry, false
}

func (r *runner) useCache() error {
	b, entry, ok := r.cacheEntry()
	if !ok {
		return nil
	}
	if err := entry.Writable(); err != nil && !r.cache.asked {
		r.notify("the baseline will not be kept for next time: "+err.Error(), false)
	} else {
		r.cache.writable = err == nil
	}
	if r.cache.asked = true; b != r.shown || !b.running() {
		return nil
	}
	var archive course.Archive
	if entry.Load(func(file io.Reader) error { return archive.Read(file, b.Solver.Time()) }) != nil {
		return nil // it is missing, damaged or no further on, which costs only time
	}
	if err := b.LeapTo(&archive); err != nil {
		return err
	}
	b.reopen()
	b.finishIfOver()
	r.cache.time, r.cache.wall = b.Solver.Time(), b.wall.total
	r.frame, r.pacer, r.speed = nil, pacer{}, speedometer{}
	r.warningsTold, r.retriesTold = len(b.Warnings()), retriesIn(b.Solver.Repairs())
	return nil
}

// storeAtRest renews the cache in the background, if the baseline is on show and has stopped well beyond it.
func (r *runner) storeAtRest() {
	if b := r.shown; r.cache.writable && !r.moving() && b.lineage.ID == 0 && b.wall.total > r.cache.wall+worthStoring {
		r.cache.wall = b.wall.total
		r.store()
	}
}

// store begins to renew the cache, if there is anything new. The baseline must not be lent.
func (r *runner) store() {
	if !r.cache.writable {
		return
	}
	b, entry, ok := r.cacheEntry()
	if !ok || b.end.outcome == Failed || b.Solver.Time() <= r.cache.time {
		return
	}
	archive, err := b.Archive()
	if err != nil {
		return
	}
	r.cache.time = archive.Time
	r.cache.storing.Wait()
	r.cache.storing.Go(func() {
		if entry.Load(func(file io.Reader) error { return course.Reaches(file, archive.Time) }) != nil {
			_ = entry.Save(archive.Write) // if it is not saved, the next run solves again
		}
	})
}
