package eos

import "errors"

func (b *Builder) fill(int) error {
	return errors.New("the Lattimer–Swesty solver is not written yet")
}
