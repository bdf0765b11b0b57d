package bigm

import (
	"math"
	"slices"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// activity is the least and the greatest value of a row within the variables' bounds.
type activity struct {
	least, most tolerance.Sum
}

// activities are by row. They last until the next call.
func (d *derivation) activities() []activity {
	rows := d.scratch
	clear(rows)
	for j := range d.lp.Columns {
		for _, e := range d.lp.Columns[j].Entries {
			low, high := e.Value*d.lp.Columns[j].Lower, e.Value*d.ceilings[j]
			row := &rows[e.Row]
			row.least, row.most = row.least.Plus(min(low, high)), row.most.Plus(max(low, high))
		}
	}
	return rows
}

// distance is how far a variable with this coefficient must rise for a sum to reach a bound.
// Where large terms cancel, it errs on the large side.
func distance(bound float64, sum tolerance.Sum, coefficient float64) float64 {
	const cancelled, lost = 1e-3, 1e-14
	if math.IsInf(sum.Value, 0) {
		return inf
	}
	rise := (bound - sum.Value) / coefficient
	if size := sum.Size / math.Abs(coefficient); math.Abs(rise) < cancelled*size && rise != 0 {
		rise += lost * size
	}
	return max(0, rise)
}

// propagate lowers the ceilings by passing bounds from row to row.
func (d *derivation) propagate() {
	// A pass takes a bound one stage on. Later passes only help while they make some bound finite or much smaller.
	const fewestPasses, mostPasses = 3, 2000
	for pass, gained := 0, true; pass < fewestPasses || gained && pass < mostPasses; pass++ {
		rows := d.activities()
		gained = false
		for j := range d.lp.Columns {
			column, before := &d.lp.Columns[j], d.ceilings[j]
			for _, e := range column.Entries {
				bound, sum := d.lp.Rows[e.Row].Upper, rows[e.Row].least
				if e.Value < 0 {
					bound, sum = d.lp.Rows[e.Row].Lower, rows[e.Row].most
				}
				if ceiling := column.Lower + distance(bound, sum, e.Value); ceiling < d.ceilings[j] {
					d.ceilings[j] = ceiling
				}
			}
			gained = gained || d.ceilings[j] < before/2
		}
	}
}

// findFloors finds how far each row may hold a variable up, if all that works against it is at its ceiling.
// A row with a slack, such as a ramp's fall, holds nothing up if lowering the variable saves more than the slack costs.
func (d *derivation) findFloors() {
	rows, slacks := d.activities(), d.slackPrices()
	d.floors = make([]float64, len(d.lp.Columns))
	for j := range d.lp.Columns {
		column := &d.lp.Columns[j]
		firm, soft, price := 0.0, 0.0, 0.0
		for _, e := range column.Entries {
			if d.nodeOf[e.Row] != none || d.program.Follows(linear.Row(e.Row)) {
				continue
			}
			bound, sum, slack := d.lp.Rows[e.Row].Lower, rows[e.Row].least, slacks[e.Row].raise
			if e.Value < 0 {
				bound, sum, slack = d.lp.Rows[e.Row].Upper, rows[e.Row].most, slacks[e.Row].lower
			}
			switch {
			case math.IsInf(bound, 0):
			case slack < inf:
				soft, price = max(soft, distance(bound, sum, e.Value)), price+slack*math.Abs(e.Value)
			default:
				firm = max(firm, distance(bound, sum, e.Value))
			}
		}
		if price > d.costs[j] {
			firm = max(firm, soft)
		}
		d.floors[j] = min(d.ceilings[j], max(column.Lower+firm, d.given[j]))
	}
}

// slackPrice is what it costs to raise and to lower a row by one unit with variables that stand in no other.
type slackPrice struct {
	raise, lower float64
}

func (d *derivation) slackPrices() []slackPrice {
	prices := slices.Repeat([]slackPrice{{inf, inf}}, len(d.lp.Rows))
	for j := range d.lp.Columns {
		if !isSlack(&d.lp.Columns[j]) || d.leaders[j] || d.isServant[j] {
			continue
		}
		e := d.lp.Columns[j].Entries[0]
		price := &prices[e.Row].raise
		if e.Value < 0 {
			price = &prices[e.Row].lower
		}
		*price = min(*price, max(0, d.costs[j])/math.Abs(e.Value))
	}
	return prices
}

func isSlack(column *simplex.Column) bool {
	return len(column.Entries) == 1 && column.Upper == inf && !column.Integer
}

func (d *derivation) inFollowingRow(j int) bool {
	return slices.ContainsFunc(d.lp.Columns[j].Entries, func(e simplex.Entry) bool { return d.program.Follows(linear.Row(e.Row)) })
}
