package branch

import (
	"math"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// explore works through the tree from a root with the given bound, and returns
// the least bound of the nodes that it leaves open.
func (s *search) explore(bound float64) float64 {
	const (
		reportEvery = 64 // nodes
		// A branch that goes mostCreep deeper than usual is taken to have no end, and given up.
		mostCreep = 50_000
	)
	usualDepth := s.usualDepth()
	s.open.depthLimit = usualDepth
	s.open.push(&node{bound: bound})
	var at *fork // the node whose ranges and basis are in force
	for turn, plunged := 0, 0; s.open.size() > 0 && s.effort.nodes < s.mostNodes && !s.exhausted(); turn++ {
		s.listen()
		if turn%reportEvery == 0 {
			s.prove(s.open.bound())
		}
		n, plunging := s.open.pop(s.reach(plunged))
		if !plunging {
			plunged = 0
		}
		if s.hopeless(max(n.bound, s.floor)) {
			continue
		}
		if n.depth() > usualDepth+mostCreep {
			s.unsolved = min(s.unsolved, n.bound)
			continue
		}
		if n.parent == nil || n.parent != at {
			at = nil
			plunged++
			s.domain.undo(0)
			held := s.holdsOptimum()
			anyLeft := s.fixAtRoot()
			if held {
				s.watchStep("fixing by reduced costs", anyLeft)
			}
			if !anyLeft {
				return inf
			}
			if s.shouldRestart() {
				s.prove(min(n.bound, s.open.bound()))
				return s.restart()
			}
			if s.shouldCutAgain() {
				s.prove(min(n.bound, s.open.bound()))
				return s.cutAgain()
			}
			if !s.goTo(n) {
				continue
			}
		}
		at = s.visit(n)
	}
	return s.open.bound()
}

// usualDepth is more than a branch needs, unless it creeps along a wide range.
func (s *search) usualDepth() int {
	const spare, mostPerColumn = 16, 4
	depth := spare
	for _, j := range s.integers {
		depth += int(min(s.domain.upper[j]-s.domain.lower[j], mostPerColumn))
	}
	return depth
}

// reach is the worst bound at which a plunge that has turned back so many times goes on.
func (s *search) reach(turns int) float64 {
	const (
		nodeBytes, mostBytes = 256, 512 << 20
		mostTurns            = 6
		share                = 0.4 // of the way from the best bound to the cutoff
	)
	switch cutoff := s.cutoff(); {
	case s.open.size()*(nodeBytes+s.relaxed.columns()+s.relaxed.Rows) > mostBytes:
		return inf // depth first adds no more nodes than it closes
	case turns > mostTurns:
		return -inf
	case cutoff == inf || len(s.open.best) == 0:
		return inf
	default:
		least := s.open.best.bound()
		return least + share*(cutoff-least)
	}
}

// goTo sets the ranges and the basis of a node's parent, and reports whether the ranges leave anything.
func (s *search) goTo(n *node) bool {
	for f := n.parent; f != nil; f = f.parent {
		for _, r := range f.ranges {
			if !s.domain.narrow(r) {
				return false
			}
		}
	}
	if n.basis != nil {
		s.tellBounds()
		s.engine.SetBasis(n.basis)
	}
	return true
}

// visit solves a node, and either closes it or returns the fork that it has become.
func (s *search) visit(n *node) *fork {
	s.effort.nodes++
	s.nodes += lp.Count(!s.scouting)
	mark := len(s.domain.trail)
	if n.parent != nil && !s.domain.restrict(n.branch) {
		return nil
	}
	if !s.holdsOptimum() {
		return s.process(n, mark)
	}
	f := s.process(n, mark)
	s.watchStep("a node", f != nil || s.unsolved < inf)
	return f
}

// process is visit once the node's own range is in force. Its changes to the domain begin at mark.
func (s *search) process(n *node, mark int) *fork {
	for pass := 0; ; pass++ {
		status := engine.Infeasible
		if s.domain.propagate() {
			status = s.relax(&s.effort.tree)
		}
		if pass == 0 && n.parent != nil {
			s.learn(n.branch.column, n.move, n.parent.objective, status)
		}
		switch status {
		case engine.Optimal:
		case engine.Infeasible, engine.CutOff:
			return nil
		default:
			s.unsolved = min(s.unsolved, n.bound)
			return nil
		}
		objective := s.engine.Objective()
		n.bound = max(n.bound, objective)
		if len(s.fractional) == 0 {
			return s.settle(n, mark)
		}
		if pass == 0 {
			s.lookAround()
		}
		if s.hopeless(n.bound) {
			return nil
		}
		s.fixAtNode()
		// Trials could go on narrowing an unlimited column for ever.
		if choice, narrowed := s.choose(pass < len(s.integers)); !narrowed {
			return s.split(n, mark, choice)
		}
	}
}

// settle deals with a node whose optimum is whole. That closes it, unless the
// rounding mattered: y = 1e-7 counts as whole, yet lets x ≤ 1e9·y be 100.
func (s *search) settle(n *node, mark int) *fork {
	const largestHalved = 1e15 // past this a float64 has no halves
	decided := s.offerVertex()
	if s.hopeless(n.bound) {
		return nil
	}
	choice, furthest := candidate{}, -1.0
	for _, j := range s.integers {
		lower, upper := s.domain.lower[j], s.domain.upper[j]
		if x := s.engine.Value(j); lower < upper && offWhole(x) > furthest && math.Abs(x) < largestHalved {
			below := min(max(math.Floor(x), lower), upper-1)
			choice, furthest = candidate{column: j, value: below + 0.5}, offWhole(x)
		}
	}
	if furthest >= 0 {
		choice.bounds = [2]float64{n.bound, n.bound}
		return s.split(n, mark, choice)
	}
	if !decided {
		s.unsolved = min(s.unsolved, n.bound)
	}
	return nil
}

// split opens the two children of a node, whose changes to the domain begin at mark.
func (s *search) split(n *node, mark int, c candidate) *fork {
	d := s.domain
	f := &fork{parent: n.parent, objective: s.engine.Objective(), depth: n.depth()}
	count := 0
	for _, old := range d.trail[mark:] {
		if s.model.integer[old.column] {
			count++
		}
	}
	f.ranges = make([]span, 0, count)
	for _, old := range d.trail[mark:] {
		if j := old.column; s.model.integer[j] {
			f.ranges = append(f.ranges, span{j, d.lower[j], d.upper[j]})
		}
	}
	basis, preferred := s.engine.Basis(nil), s.preferredWay(c)
	for _, w := range [...]way{preferred.opposite(), preferred} {
		s.open.push(&node{parent: f, basis: basis, branch: c.branch(w), move: c.move(w), bound: max(n.bound, c.bounds[w])})
	}
	return f
}
