package course

import (
	"encoding/gob"
	"errors"
	"io"
	"slices"

	"corebounce/sim/state"
)

// Archive is all of a course that has no changes, with its history. Only the program that wrote one reads it, so its
// encoding has no version.
type Archive struct {
	Time    float64 // s
	present present
	history History
}

type present struct {
	Samples           []state.Sample
	Closing           bool
	State             []byte
	Frames, Bookmarks int // how many follow
}

// shelvedFrame is a frame with its place.
type shelvedFrame struct {
	Frame  *state.Frame
	Row    int
	Prized bool
}

// Archive returns the course as it is now. That stays as it is when the course goes on.
func (c *Course) Archive() (*Archive, error) {
	saved, err := c.Solver.MarshalBinary()
	h := History{c.History.Frames.clone(), c.History.Bookmarks.clone()}
	now := present{slices.Clip(c.Samples), c.Closing, saved, len(h.Frames.Items), len(h.Bookmarks.Items)}
	return &Archive{c.Solver.Time(), now, h}, err
}

// Write encodes the archive piece by piece, so that it needs little memory.
func (a *Archive) Write(w io.Writer) error {
	encoder, frames := gob.NewEncoder(w), &a.history.Frames
	err := errors.Join(encoder.Encode(a.Time), encoder.Encode(&a.present))
	for i := 0; err == nil && i < len(frames.Items); i++ {
		err = encoder.Encode(shelvedFrame{frames.Items[i], frames.Row(i), frames.places[i].prized})
	}
	for i := 0; err == nil && i < len(a.history.Bookmarks.Items); i++ {
		err = encoder.Encode(a.history.Bookmarks.Items[i])
	}
	return err
}

var errShort = errors.New("the archive ends too soon")

// Reaches returns an error unless an encoded archive gets to a time.
func Reaches(r io.Reader, t float64) error {
	var end float64
	if err := gob.NewDecoder(r).Decode(&end); err != nil || end >= t {
		return err
	}
	return errShort
}

// Read decodes an archive, provided that it goes beyond a time.
func (a *Archive) Read(r io.Reader, beyond float64) error {
	decoder := gob.NewDecoder(r)
	if err := decoder.Decode(&a.Time); err != nil || a.Time <= beyond {
		return errors.Join(err, errShort)
	}
	const unbounded = 1 << 30 // it was thinned when it was solved
	a.history.SetBudget(unbounded)
	err := decoder.Decode(&a.present)
	for i := 0; err == nil && i < a.present.Frames; i++ {
		var f shelvedFrame
		if err = decoder.Decode(&f); err == nil {
			a.history.AddFrame(f.Row, f.Frame, f.Prized)
		}
	}
	for i := 0; err == nil && i < a.present.Bookmarks; i++ {
		mark := new(Bookmark)
		if err = decoder.Decode(mark); err == nil {
			a.history.Bookmarks.add(mark, place{row: mark.Row, bytes: len(mark.State)})
		}
	}
	return err
}

// LeapTo puts the course where an archive of the same run ends. After an error it is where it was.
func (c *Course) LeapTo(a *Archive) error {
	solver, err := c.Park()
	if err != nil {
		return err
	}
	if err := solver.UnmarshalBinary(a.present.State); err != nil {
		return errors.Join(err, c.Wake(solver))
	}
	a.history.Frames.SetBudget(c.History.Frames.budget)
	a.history.Bookmarks.SetBudget(c.History.Bookmarks.budget)
	c.Reopen()
	c.Solver, c.History, c.Closing = solver, a.history, a.present.Closing
	c.setSamples(slices.Clip(a.present.Samples))
	return nil
}
