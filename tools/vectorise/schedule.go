package main

import "slices"

// schedule is a kernel's live operations, in program order.
type schedule struct {
	prologue, loop []step
	exported       map[*node]int // the stack slots of computed invariants; the sums have the slots before them
	invariants     []*node       // that the loop uses, the most used first
	bases          []*pointer    // that the loop uses, the most used first
}

func newSchedule(k *kernel) *schedule {
	// Each store and sum follows its value at once, which frees the register soonest.
	sinks := map[*node][]step{}
	for _, s := range k.stores {
		sinks[s.value] = append(sinks[s.value], step{action: storeTo, value: s.value, element: s.element})
	}
	for i, s := range k.sums {
		sinks[s.term] = append(sinks[s.term], step{action: accumulate, value: s.term, sum: i})
	}
	live := map[*node]bool{}
	for _, n := range slices.Backward(k.nodes) {
		if live[n] = live[n] || sinks[n] != nil; live[n] {
			for _, arg := range n.operands() {
				live[arg] = true
			}
		}
	}
	s := &schedule{exported: map[*node]int{}}
	for _, n := range k.nodes {
		if live[n] && n.varying && !n.leaf() {
			s.loop = append(s.loop, step{value: n})
		}
		s.loop = append(s.loop, sinks[n]...)
	}
	s.rankOperands()
	for _, n := range k.nodes {
		if !live[n] || n.varying || n.leaf() {
			continue
		}
		s.prologue = append(s.prologue, step{value: n})
		if slices.Contains(s.invariants, n) {
			s.exported[n] = len(k.sums) + len(s.exported)
			s.prologue = append(s.prologue, step{action: export, value: n})
		}
	}
	return s
}

func (s *schedule) rankOperands() {
	var invariants []*node
	var bases []*pointer
	for _, step := range s.loop {
		for _, n := range append(step.inputs(), step.element) {
			if n == nil {
				continue
			}
			if !n.varying {
				invariants = append(invariants, n)
			}
			for p := n.at.base; p != nil; p = p.heldAt.base {
				bases = append(bases, p)
			}
		}
	}
	s.invariants, s.bases = byFrequency(invariants), byFrequency(bases)
}

// byFrequency returns the distinct items, the commonest first.
func byFrequency[T comparable](items []T) []T {
	var distinct []T
	count := map[T]int{}
	for _, item := range items {
		if count[item]++; count[item] == 1 {
			distinct = append(distinct, item)
		}
	}
	slices.SortStableFunc(distinct, func(a, b T) int { return count[b] - count[a] })
	return distinct
}
