package main

import (
	"slices"

	"github.com/mmcloughlin/avo/x86"
)

// A long loop is mostly chains of operations that wait for each other, and the first processors with AVX2 look too few
// instructions ahead to start on the next pass meanwhile. So a pass is cut in two, and each tail is interleaved with the head
// of the next pass:
//
//	head 0 | tail 0, head 1 | tail 1, head 2 | tail 2
//
// Every value is found by the same operations as before, and each sum takes its terms in the same order.

// shortestOverlapped is the fewest steps in a loop that is cut. The processor overlaps the passes of shorter ones itself.
const shortestOverlapped = 55

// overlap is a loop that has been cut.
type overlap struct {
	head, tail, both []step
	carried, next    []*node // what a tail needs from its head, and the same in the next pass
}

// cuts returns the places at which the loop may be cut, or else zero alone. They are not near its ends, and what is carried
// across them fits the registers.
func (v *variant) cuts() (places []int) {
	_, registers := v.shape()
	if n := len(v.loop); !v.wide && n >= shortestOverlapped {
		for cut := n / 5; cut <= n-n/5; cut++ {
			if len(cutLoop(v.loop, cut).carried) <= registers-workingRegisters {
				places = append(places, cut)
			}
		}
	}
	if places == nil {
		return []int{0}
	}
	return places
}

// cutLoop cuts the loop before the given step.
func cutLoop(loop []step, cut int) overlap {
	o := overlap{head: loop[:cut], tail: loop[cut:]}
	made := map[*node]bool{} // computed in the head, or overwritten there
	for _, s := range o.head {
		switch s.action {
		case compute:
			made[s.value] = true
		case storeTo:
			made[s.element] = true
		default:
		}
	}
	for _, s := range o.tail {
		for _, n := range s.inputs() {
			if made[n] && !slices.Contains(o.carried, n) {
				o.carried = append(o.carried, n)
			}
		}
	}
	later := nextPass{}
	for _, n := range o.carried {
		o.next = append(o.next, later.of(n))
	}
	for h, t := 0, 0; h < len(o.head) || t < len(o.tail); {
		if t < len(o.tail) && t*len(o.head) <= h*len(o.tail) || h == len(o.head) {
			o.both, t = append(o.both, o.tail[t]), t+1
		} else {
			s := o.head[h]
			s.value, s.element = later.of(s.value), later.of(s.element)
			o.both, h = append(o.both, s), h+1
		}
	}
	return o
}

// nextPass maps values to their likes four lanes further on.
type nextPass map[*node]*node

func (p nextPass) of(n *node) *node {
	if n == nil || !n.varying {
		return n
	}
	if p[n] == nil {
		like := *n
		if n.op == opElement {
			like.at = n.at.plus(4 * 8)
		}
		for i, arg := range n.args {
			like.args[i] = p.of(arg)
		}
		p[n] = &like
	}
	return p[n]
}

// handOver ends a block with the given values in the first registers. Nothing else is still in use, so one is free.
func (b *block) handOver(values []*node) {
	move := func(from, to int) {
		b.add(x86.VMOVAPD(vector(from, b.lanes), vector(to, b.lanes)))
		b.vectors[from], b.vectors[to] = nil, b.vectors[from]
	}
	for {
		misplaced := -1
		for place, n := range values {
			if b.vectors[place] != n && (misplaced < 0 || b.vectors[place] == nil) {
				misplaced = place
			}
		}
		if misplaced < 0 {
			return
		}
		if b.vectors[misplaced] != nil {
			move(misplaced, slices.Index(b.vectors, nil))
		}
		if n := values[misplaced]; b.find(n) >= 0 {
			move(b.find(n), misplaced)
		} else {
			b.vectors[misplaced] = n
			b.load(n)
		}
	}
}
