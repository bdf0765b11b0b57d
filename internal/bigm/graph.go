package bigm

import (
	"slices"

	"kantor/internal/scc"
	"kantor/simplex"
)

const none = -1

// graph has a node for each balance. A transfer, such as a stock or a shipment, takes one commodity
// from a node to others and makes none. Any other variable is a source, a sink, or both.
type graph struct {
	nodes []node
	// nodeOf is by row, and outputs, inputs and isTransfer are by variable.
	nodeOf          []int32
	outputs, inputs [][]flow
	isTransfer      []bool
	commodities     []commodity
}

// flow is what a unit of a variable adds to a node, or takes from it.
type flow struct {
	node, variable int32
	amount         float64
}

type node struct {
	Balance
	// transfers leave the node, and sinks are the other variables that take from it, less its surplus.
	transfers, sinks []flow
	sources          []flow
	// disposable says that any amount can be left over at no cost.
	disposable bool
	// need is the most that can come in and be of use.
	need float64
	// component numbers its strongly connected component.
	component int32
}

// commodity is the nodes of one product.
type commodity struct {
	nodes []int32
	// components are strongly connected by transfers. Each stands after all that it leads to.
	components [][]int32
	visited    bool
}

func (d *derivation) buildGraph(balances []Balance) {
	columns := len(d.lp.Columns)
	d.nodeOf = slices.Repeat([]int32{none}, len(d.lp.Rows))
	d.outputs, d.inputs, d.isTransfer = make([][]flow, columns), make([][]flow, columns), make([]bool, columns)
	d.nodes = make([]node, len(balances))
	for k, b := range balances {
		d.nodeOf[b.Row] = int32(k)
		surplus := &d.lp.Columns[b.Surplus]
		d.nodes[k] = node{Balance: b, disposable: isSlack(surplus) && d.costs[b.Surplus] <= 0}
		for int(b.Commodity) >= len(d.commodities) {
			d.commodities = append(d.commodities, commodity{})
		}
		d.commodities[b.Commodity].nodes = append(d.commodities[b.Commodity].nodes, int32(k))
	}
	for j := range d.lp.Columns {
		d.connect(j)
	}
	found := int32(0)
	scc.Each(len(d.nodes), d.appendNext, func(members []int32) {
		for _, k := range members {
			d.nodes[k].component = found
		}
		c := &d.commodities[d.nodes[members[0]].Commodity]
		c.components, found = append(c.components, slices.Clone(members)), found+1
	})
}

// appendNext appends the nodes to which transfers lead from one.
func (g *graph) appendNext(list []int32, k int32) []int32 {
	for _, transfer := range g.nodes[k].transfers {
		for _, out := range g.outputs[transfer.variable] {
			list = append(list, out.node)
		}
	}
	return list
}

func (d *derivation) connect(j int) {
	for _, e := range d.lp.Columns[j].Entries {
		switch k := d.nodeOf[e.Row]; {
		case k == none || int(d.nodes[k].Surplus) == j:
		case e.Value > 0:
			d.outputs[j] = append(d.outputs[j], flow{k, int32(j), e.Value})
		default:
			d.inputs[j] = append(d.inputs[j], flow{k, int32(j), -e.Value})
		}
	}
	d.isTransfer[j] = d.transfers(j)
	for _, in := range d.inputs[j] {
		if node := &d.nodes[in.node]; d.isTransfer[j] {
			node.transfers = append(node.transfers, in)
		} else {
			node.sinks = append(node.sinks, in)
		}
	}
	for _, out := range d.outputs[j] {
		if !d.isTransfer[j] {
			d.nodes[out.node].sources = append(d.nodes[out.node].sources, out)
		}
	}
}

// transfers reports whether a variable only moves one commodity, by any amount and on its own.
func (d *derivation) transfers(j int) bool {
	if len(d.inputs[j]) != 1 || d.inputs[j][0].amount != 1 || d.isServant[j] || d.steps[j] > 0 || d.twins[j] != nil {
		return false
	}
	arrives := 0.0
	for _, out := range d.outputs[j] {
		if d.nodes[out.node].Commodity != d.nodes[d.inputs[j][0].node].Commodity {
			return false
		}
		arrives += out.amount
	}
	if slices.ContainsFunc(d.followers[j], d.touchesBalance) {
		return false
	}
	return arrives > 0 && arrives <= 1+1e-12
}

func (d *derivation) touchesBalance(j int) bool {
	return slices.ContainsFunc(d.lp.Columns[j].Entries, func(e simplex.Entry) bool { return d.nodeOf[e.Row] != none })
}
