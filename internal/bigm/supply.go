package bigm

import "slices"

// limitBySupply holds each transfer to all that there is of its commodity by then, since goods need not go round in a circle.
// That also holds where they cannot be left over.
func (d *derivation) limitBySupply() {
	for c := range d.commodities {
		nodes := d.commodities[c].nodes
		if slices.ContainsFunc(nodes, d.hasLeakingCircle) {
			continue
		}
		var supplies []float64
		add := func(period int32, amount float64) {
			for int(period) >= len(supplies) {
				supplies = append(supplies, 0)
			}
			supplies[period] += amount
		}
		for _, k := range nodes {
			n := &d.nodes[k]
			add(n.Period, max(0, -d.lp.Rows[n.Row].Lower))
			for _, source := range n.sources {
				add(n.Period, source.amount*d.ceilings[source.variable])
			}
			for _, transfer := range n.transfers {
				j := int(transfer.variable)
				add(n.Period, d.held(j))
				if d.goesBack(j) {
					for _, out := range d.outputs[j] {
						add(d.nodes[out.node].Period, d.ceilings[j])
					}
				}
			}
		}
		for t := 1; t < len(supplies); t++ {
			supplies[t] += supplies[t-1]
		}
		for _, k := range nodes {
			for _, transfer := range d.nodes[k].transfers {
				if j := int(transfer.variable); !d.goesBack(j) {
					d.ceilings[j] = min(d.ceilings[j], supplies[d.nodes[k].Period])
				}
			}
		}
	}
}

// hasLeakingCircle reports whether goods may come back to a node within its period with less than all of them.
// Going round can then be of use, since the rest arrives later.
func (d *derivation) hasLeakingCircle(k int32) bool {
	n := &d.nodes[k]
	return slices.ContainsFunc(n.transfers, func(transfer flow) bool {
		return slices.ContainsFunc(d.outputs[transfer.variable], func(out flow) bool {
			to := &d.nodes[out.node]
			return to.component == n.component && to.Period == n.Period && out.amount < 1
		})
	})
}
