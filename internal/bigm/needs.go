package bigm

import (
	"cmp"
	"slices"
)

// limitByNeeds lowers the ceiling of each decision to what can be of use.
func (d *derivation) limitByNeeds() {
	for k := range d.nodes {
		d.nodes[k].need = inf
	}
	for c := range d.commodities {
		d.commodities[c].visited = false
	}
	for j := range d.lp.Columns {
		if !d.lp.Columns[j].Integer && !d.isServant[j] && (len(d.outputs[j]) > 0 || d.leaders[j]) && !d.goesBack(j) {
			d.ceilings[j] = d.most(j)
		}
	}
}

// goesBack reports whether a variable supplies an earlier period than it takes from, as a late delivery does.
func (d *derivation) goesBack(j int) bool {
	return d.isTransfer[j] && slices.ContainsFunc(d.outputs[j], func(out flow) bool {
		return d.nodes[out.node].Period < d.nodes[d.inputs[j][0].node].Period
	})
}

// most is a bound on a variable whose inputs may be left over, and otherwise its ceiling.
func (d *derivation) most(j int) float64 {
	if d.isServant[j] || d.lp.Columns[j].Integer {
		return d.ceilings[j]
	}
	useful := 0.0
	for _, v := range d.withTwins(j) {
		if !d.reducible(v) || !d.freesInputs(v) {
			return d.ceilings[j]
		}
		useful = max(useful, d.useful(v))
	}
	return min(d.ceilings[j], useful+d.steps[j])
}

func (d *derivation) withTwins(j int) []int {
	if d.twins[j] == nil {
		return []int{j}
	}
	group := make([]int, len(d.twins[j]))
	for i, v := range d.twins[j] {
		group[i] = int(v)
	}
	return group
}

// reducible reports whether lowering a variable with its followers costs nothing, and meets no floor of theirs.
func (d *derivation) reducible(j int) bool {
	return d.costs[j] >= 0 && !slices.ContainsFunc(d.followers[j], func(f int) bool {
		return d.floors[f] > 0 || d.twins[f] != nil || len(d.outputs[f]) > 0 || !d.reducible(f)
	})
}

// freesInputs reports whether all that a variable and its followers use can be left over instead.
func (d *derivation) freesInputs(j int) bool {
	return !slices.ContainsFunc(d.inputs[j], func(in flow) bool { return !d.nodes[in.node].disposable }) &&
		!slices.ContainsFunc(d.followers[j], func(f int) bool { return !d.freesInputs(f) })
}

// useful is the amount of a variable above which none of its outputs is needed, and no row holds it up.
func (d *derivation) useful(j int) float64 {
	useful := d.floors[j]
	for _, out := range d.outputs[j] {
		d.findNeeds(&d.commodities[d.nodes[out.node].Commodity])
		useful = max(useful, d.nodes[out.node].need/out.amount)
	}
	return useful
}

// held is the part of a transfer that may have to move even if nobody wants it.
func (d *derivation) held(j int) float64 {
	if d.reducible(j) {
		return d.floors[j]
	}
	return d.ceilings[j]
}

// localNeed is what can be of use at a node itself.
func (d *derivation) localNeed(n *node) float64 {
	need := max(0, d.lp.Rows[n.Row].Lower)
	if d.costs[n.Surplus] < 0 {
		need += d.ceilings[n.Surplus]
	} else {
		need += d.floors[n.Surplus]
	}
	for _, sink := range n.sinks {
		need += sink.amount * d.mostTaken(int(sink.variable))
	}
	return need
}

// mostTaken is most for a variable that takes from a node whose supply is being lowered. If it takes nothing else, nothing is left over.
func (d *derivation) mostTaken(j int) float64 {
	switch {
	case len(d.outputs[j]) == 0 && !d.leaders[j] && d.inFollowingRow(j):
		// No rule has said that it can be lowered on its own.
		return d.ceilings[j]
	case len(d.inputs[j]) > 1 || d.isServant[j] || d.twins[j] != nil || !d.reducible(j) || slices.ContainsFunc(d.followers[j], d.touchesBalance):
		return d.most(j)
	}
	return min(d.ceilings[j], d.useful(j)+d.steps[j])
}

// findNeeds bounds what each node of a commodity can use, in two ways. One adds up over the transfers that leave
// it, which counts a sink once for every way that leads there. The other takes all the sinks that can be reached,
// once each, and allows for the most that can be lost on one way.
//
// A loop of methods that comes back to the commodity finds its needs still infinite.
func (d *derivation) findNeeds(c *commodity) {
	if c.visited {
		return
	}
	c.visited = true
	local := make(map[int32]float64, len(c.nodes))
	for _, k := range c.nodes {
		local[k] = d.localNeed(&d.nodes[k])
	}
	sinks := d.newSinks(c, local)
	ways := make(map[int32]way, len(c.components))
	for _, members := range c.components {
		w := d.wayFrom(members, ways)
		ways[d.nodes[members[0]].component] = w
		for _, k := range members {
			d.nodes[k].need = sinks.within(d.nodes[k].Site, w.earliest) / w.gain
		}
		for _, k := range members {
			need := local[k]
			for _, transfer := range d.nodes[k].transfers {
				j := int(transfer.variable)
				need += min(d.ceilings[j], max(d.held(j), d.useful(j)))
			}
			d.nodes[k].need = min(d.nodes[k].need, need)
		}
	}
}

// way describes the paths that lead from a component and visit no node twice.
type way struct {
	// gain is the least share that arrives at the end of one, and earliest the first period that any touches.
	gain     float64
	earliest int32
}

func (d *derivation) wayFrom(members []int32, ways map[int32]way) way {
	// A gain that has run down to zero would make a need of zero look like no number at all.
	const tiniest = 1e-300
	own := d.nodes[members[0]].component
	w, onward := way{1, d.nodes[members[0]].Period}, 1.0
	for _, k := range members {
		inside := 1.0
		w.earliest = min(w.earliest, d.nodes[k].Period)
		for _, transfer := range d.nodes[k].transfers {
			for _, out := range d.outputs[transfer.variable] {
				if next := d.nodes[out.node].component; next == own {
					inside = min(inside, out.amount)
				} else {
					onward, w.earliest = min(onward, out.amount*ways[next].gain), min(w.earliest, ways[next].earliest)
				}
			}
		}
		w.gain *= inside
	}
	w.gain = max(tiniest, w.gain*onward)
	return w
}

// sinks adds up the needs of a commodity's nodes by site and period.
type sinks struct {
	// later has, for each site, the needs from each period on.
	later map[int32][]float64
	// onwards lists where transfers lead from each site, and totals keeps later, summed over all the sites that can be reached.
	onwards map[int32][]int32
	totals  map[int32][]float64
	periods int32
}

func (d *derivation) newSinks(c *commodity, local map[int32]float64) *sinks {
	s := &sinks{later: map[int32][]float64{}, onwards: map[int32][]int32{}, totals: map[int32][]float64{}}
	last := slices.MaxFunc(c.nodes, func(a, b int32) int { return cmp.Compare(d.nodes[a].Period, d.nodes[b].Period) })
	s.periods = d.nodes[last].Period + 1
	linked := map[[2]int32]bool{}
	for _, k := range c.nodes {
		n := &d.nodes[k]
		if s.later[n.Site] == nil {
			s.later[n.Site] = make([]float64, s.periods)
		}
		s.later[n.Site][n.Period] += local[k]
		for _, transfer := range n.transfers {
			s.later[n.Site][n.Period] += d.held(int(transfer.variable))
			for _, out := range d.outputs[transfer.variable] {
				if link := [2]int32{n.Site, d.nodes[out.node].Site}; !linked[link] {
					linked[link], s.onwards[n.Site] = true, append(s.onwards[n.Site], link[1])
				}
			}
		}
	}
	for _, needs := range s.later {
		for t := len(needs) - 2; t >= 0; t-- {
			needs[t] += needs[t+1]
		}
	}
	return s
}

// within is the need of a site and all that can be reached from it, from a period on.
func (s *sinks) within(site, period int32) float64 {
	if s.totals[site] == nil {
		totals, reached := make([]float64, s.periods), map[int32]bool{site: true}
		for open := []int32{site}; len(open) > 0; open = open[1:] {
			for t, need := range s.later[open[0]] {
				totals[t] += need
			}
			for _, next := range s.onwards[open[0]] {
				if !reached[next] {
					reached[next], open = true, append(open, next)
				}
			}
		}
		s.totals[site] = totals
	}
	return s.totals[site][period]
}
