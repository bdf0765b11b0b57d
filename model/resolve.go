package model

import (
	"kantor/internal/domain"
	"kantor/internal/mirror"
	"kantor/internal/text"
)

// The values of settings that are left blank.
const (
	defaultExistingUse   = 1
	defaultUnitTolerance = 0.06
)

// horizon is the hours that the settings give, or zero.
func (in *Input) horizon() float64 {
	if in.Settings.Days.Given {
		return in.Settings.Days.Value * in.dayHours()
	}
	return in.Settings.Horizon.Value
}

func (in *Input) dayHours() float64 {
	hours := 0.0
	for i := range in.Shifts {
		hours += in.Shifts[i].Hours.Value
	}
	return hours
}

func (p *Plant) language() text.Language { return text.Language(p.Input.Language) }

// size is the measure that TwoSidedSize and RangedSize limit.
func (p *Plant) size() int { return len(p.Methods) + len(p.Products) + len(p.Rates) }

func (p *Plant) mayFallShort(k *Product) bool {
	return p.Goal == LeastCost && k.Demand.ShortageCost.Given
}

func (p *Plant) maySellMore(k *Product) bool { return p.Goal == LeastCost && k.Demand.Price.Given }

// sized reports whether a method's new capacity must come in whole units.
func (p *Plant) sized(m *Method) bool { return p.WholeUnits && m.Capacity.UnitSize.Given }

// unitsHold is the least and the most capacity that a number of standard plants can have.
func (p *Plant) unitsHold(m *Method, units float64) (least, most float64) {
	size := units * m.Capacity.UnitSize.Value
	return size * (1 - p.UnitTolerance), size * (1 + p.UnitTolerance)
}

// resolver builds a Plant from an input that has passed Check.
type resolver struct {
	*Plant
	methodIndex, productIndex, machineIndex map[string]int
	blankCost                               *CostRow
	blankCapacity                           *CapacityRow
	blankDemand                             *DemandRow
	blankSupply                             *SupplyRow
	blankMachine                            *MachineRow
}

func resolve(in *Input) resolver {
	r := resolver{
		Plant: &Plant{
			Input:         in,
			Goal:          Goal(mirror.As[domain.Input](in).Goal()),
			CapitalCharge: in.Settings.CapitalCharge.Value,
			ExistingUse:   in.Settings.ExistingUse.Or(defaultExistingUse),
			WholeUnits:    in.Settings.WholeUnits.Value,
			UnitTolerance: in.Settings.UnitTolerance.Or(defaultUnitTolerance),
			Horizon:       in.horizon(),
			DayHours:      in.dayHours(),
			Format:        1, Periods: []Period{{Discount: 1}}, Sites: []Name{{}},
		},
		methodIndex:  make(map[string]int, len(in.Costs)),
		productIndex: make(map[string]int, len(in.Demands)+len(in.Supplies)),
		machineIndex: make(map[string]int, len(in.Machines)),
		blankCost:    &CostRow{}, blankCapacity: &CapacityRow{},
		blankDemand: &DemandRow{}, blankSupply: &SupplyRow{}, blankMachine: &MachineRow{},
	}
	r.methods()
	r.flows()
	r.lots()
	r.unitCosts()
	if len(in.Rates) > 0 {
		r.machines()
		r.shifts()
	}
	return r
}

func (r *resolver) methods() {
	in := r.Input
	r.Methods = make([]Method, len(in.Costs))
	for j := range in.Costs {
		row := &in.Costs[j]
		r.Methods[j] = Method{Name: row.Method, Cost: row, Capacity: r.blankCapacity}
		r.methodIndex[row.Method.Text] = j
	}
	for i := range in.Rates {
		job := in.Rates[i].Job
		j, known := r.methodIndex[job.Text]
		if !known {
			j = len(r.Methods)
			r.methodIndex[job.Text] = j
			r.Methods = append(r.Methods, Method{Name: job, Cost: r.blankCost, Capacity: r.blankCapacity, Implied: true})
		}
		r.Methods[j].Job = true
	}
	for i := range in.Capacities {
		row := &in.Capacities[i]
		r.Methods[r.methodIndex[row.Method.Text]].Capacity = row
	}
}

// product is the index of a product, which is added at its first mention.
func (r *resolver) product(name Name) int {
	k, known := r.productIndex[name.Text]
	if !known {
		k = len(r.Products)
		r.productIndex[name.Text] = k
		r.Products = append(r.Products, Product{Name: name, Demand: r.blankDemand, Supply: r.blankSupply})
	}
	return k
}

func (r *resolver) flows() {
	in := r.Input
	r.Products = make([]Product, 0, len(in.Demands)+len(in.Supplies))
	for i := range in.Demands {
		k := r.product(in.Demands[i].Product)
		r.Products[k].Demand = &in.Demands[i]
	}
	for i := range in.Supplies {
		k := r.product(in.Supplies[i].Product)
		r.Products[k].Supply, r.Products[k].Supplied = &in.Supplies[i], true
	}
	r.Flows = make([]Flow, 0, len(in.Yields)+len(r.Methods)-len(in.Costs))
	for i := range in.Yields {
		row := &in.Yields[i]
		if k := r.product(row.Product); row.Yield.Given {
			r.Flows = append(r.Flows, Flow{Method: r.methodIndex[row.Method.Text], Product: k, Yield: row.Yield, Lot: None})
		}
	}
	for j := len(in.Costs); j < len(r.Methods); j++ {
		one := Number{Value: 1, Given: true}
		r.Flows = append(r.Flows, Flow{Method: j, Product: r.product(r.Methods[j].Name), Yield: one, Lot: None})
	}
}

// lots ties each input with From, and the output that it draws on, to a Lot.
func (r *resolver) lots() {
	type key struct{ product, source int }
	index := map[key]int{}
	next := 0
	for i := range r.Input.Yields {
		row := &r.Input.Yields[i]
		if !row.Yield.Given {
			continue
		}
		flow := &r.Flows[next]
		next++
		if row.From.Text == "" || row.Yield.Value >= 0 {
			continue
		}
		lot := key{flow.Product, r.methodIndex[row.From.Text]}
		if _, known := index[lot]; !known {
			index[lot] = len(r.Lots)
			r.Lots = append(r.Lots, Lot{Product: lot.product, Source: lot.source, Cell: row.From.Cell})
		}
		flow.Lot = index[lot]
	}
	for i := range r.Flows {
		if flow := &r.Flows[i]; flow.Yield.Value > 0 {
			if l, drawn := index[key{flow.Product, flow.Method}]; drawn {
				flow.Lot = l
			}
		}
	}
}

func (r *resolver) unitCosts() {
	for i := range r.Flows {
		r.Methods[r.Flows[i].Method].Output += max(0, r.Flows[i].Yield.Value)
	}
	for j := range r.Methods {
		m := &r.Methods[j]
		m.Operating = m.CostBasis() * m.Cost.Operating.Value
		m.Capital = m.CostBasis() * r.CapitalCharge * m.Cost.Capital.Value
	}
}

// machine is the index of a machine, which is added at its first mention.
func (r *resolver) machine(name Name) int {
	i, known := r.machineIndex[name.Text]
	if !known {
		i = len(r.Machines)
		r.machineIndex[name.Text] = i
		r.Machines = append(r.Machines, Machine{Name: name, Row: r.blankMachine, Count: 1})
	}
	return i
}

func (r *resolver) machines() {
	in := r.Input
	for k := range in.Machines {
		row := &in.Machines[k]
		i := r.machine(row.Machine)
		r.Machines[i].Row, r.Machines[i].Count = row, int(row.Count.Or(1))
	}
	r.Rates = make([]Rate, 0, len(in.Rates))
	for k := range in.Rates {
		row := &in.Rates[k]
		if i := r.machine(row.Machine); row.Rate.Value > 0 {
			r.Rates = append(r.Rates, Rate{Machine: i, Method: r.methodIndex[row.Job.Text], Rate: row.Rate})
		}
	}
}

func (r *resolver) shifts() {
	for v := range r.Input.Shifts {
		row := &r.Input.Shifts[v]
		r.Shifts = append(r.Shifts, Shift{Name: row.Shift, Row: row, Share: row.Hours.Value / r.DayHours})
	}
	if len(r.Shifts) == 0 {
		r.Shifts = []Shift{{Name: Name{Text: r.language().Say("Shift 1", "Смена 1")}, Row: &ShiftRow{}, Share: 1}}
	}
}
