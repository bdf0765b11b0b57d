// Package scc finds the strongly connected components of a directed graph, by Tarjan's search.
package scc

// Each visits every component, after all those that it leads to. The nodes count from zero, and appendNext
// appends those that one node leads to. The members are only lent to visit, which may reorder them.
func Each(nodes int, appendNext func(list []int32, node int32) []int32, visit func(members []int32)) {
	s := search{appendNext: appendNext, visit: visit, order: make([]int32, nodes), low: make([]int32, nodes)}
	for node := range int32(nodes) {
		s.descend(node)
	}
}

type search struct {
	appendNext func([]int32, int32) []int32
	visit      func([]int32)
	// order counts the nodes from 1 as they are reached, and is negative once a node has its component.
	order, low []int32
	reached    int32
	// open are the nodes that have no component yet, and next those that the nodes on the path lead to.
	open, next []int32
}

func (s *search) descend(node int32) {
	if s.order[node] != 0 {
		return
	}
	s.reached++
	s.order[node], s.low[node] = s.reached, s.reached
	depth, first := len(s.open), len(s.next)
	s.open, s.next = append(s.open, node), s.appendNext(s.next, node)
	for _, next := range s.next[first:] {
		s.descend(next)
		if s.order[next] > 0 {
			s.low[node] = min(s.low[node], s.low[next])
		}
	}
	s.next = s.next[:first]
	if s.low[node] < s.order[node] {
		return
	}
	for _, member := range s.open[depth:] {
		s.order[member] = -1
	}
	s.visit(s.open[depth:])
	s.open = s.open[:depth]
}
