package model

import (
	"math"

	"kantor/simplex"
)

// program is a plant's linear program, and the place of each decision in it.
// docs/model.md gives the formulation. Each limit that the user can type is a
// bound, so that it can be priced, ranged or dropped without touching the matrix.
type program struct {
	*Plant
	lp *simplex.Problem
	// rowLabels and columnLabels say what each row and column stands for.
	rowLabels, columnLabels []label

	methods  []methodPlaces
	products []productPlaces
	lotRows  []int

	machineRows, crewRows []int
	hourColumns           []int
	// busyColumns and fitRows are indexed by machine, then shift. There are
	// fitRows only under LeastTime, and workerColumns only under FewestWorkers.
	busyColumns, fitRows [][]int
	workerColumns        []int
	timeColumn           int
}

// methodPlaces are the columns and rows of a method, or None.
type methodPlaces struct {
	level, fresh, units               int
	oldRow, leastRow, mostRow, jobRow int
}

// productPlaces are the row and the columns of a product, or None.
type productPlaces struct {
	row, surplus, bought, shortage, extra int
}

var inf = math.Inf(1)

func newProgram(p *Plant) *program {
	g := emptyProgram(p)
	g.addProducts()
	g.addMethods()
	g.addFlows()
	g.addShop()
	g.setLimits(keepAll)
	g.setGoal()
	return g
}

func emptyProgram(p *Plant) *program {
	columns := len(p.Methods)*5/4 + 3*len(p.Products) + len(p.Rates) + len(p.Machines)*len(p.Shifts)
	return &program{
		Plant: p, lp: &simplex.Problem{Columns: make([]simplex.Column, 0, columns)}, columnLabels: make([]label, 0, columns),
		methods: make([]methodPlaces, len(p.Methods)), timeColumn: None,
	}
}

// addRow adds an equation with nothing on its right side.
func (g *program) addRow(l label) int {
	g.lp.Rows, g.rowLabels = append(g.lp.Rows, simplex.Row{}), append(g.rowLabels, l)
	return len(g.lp.Rows) - 1
}

// addColumn adds an amount that cannot be negative.
func (g *program) addColumn(l label, entries ...simplex.Entry) int {
	g.lp.Columns, g.columnLabels = append(g.lp.Columns, simplex.Column{Upper: inf, Entries: entries}), append(g.columnLabels, l)
	return len(g.lp.Columns) - 1
}

func (g *program) addEntry(column, row int, value float64) {
	if value != 0 {
		g.lp.Columns[column].Entries = append(g.lp.Columns[column].Entries, entry(row, value))
	}
}

func entry(row int, value float64) simplex.Entry { return simplex.Entry{Row: row, Value: value} }

// addProducts adds  Σ yield × level + bought + shortage − extra − surplus = Demand.
func (g *program) addProducts() {
	g.products = make([]productPlaces, len(g.Products))
	for k := range g.Products {
		product, row := &g.Products[k], g.addRow(label{balanceRole, k, None})
		amount := func(allowed bool, r role, sign float64) int {
			if !allowed {
				return None
			}
			return g.addColumn(label{r, k, None}, entry(row, sign))
		}
		g.products[k] = productPlaces{
			row:      row,
			surplus:  amount(true, surplusRole, -1),
			bought:   amount(product.Supplied, boughtRole, 1),
			shortage: amount(g.mayFallShort(product), shortageRole, 1),
			extra:    amount(g.maySellMore(product), extraRole, -1),
		}
	}
}

func (g *program) addLevel(j, entries int) *methodPlaces {
	level := g.addColumn(label{levelRole, j, None}, make([]simplex.Entry, 0, entries)...)
	g.methods[j] = methodPlaces{level, None, None, None, None, None, None}
	return &g.methods[j]
}

// addMethods gives new capacity a column only where something tells it from the old.
func (g *program) addMethods() {
	flows := make([]int, len(g.Methods))
	for i := range g.Flows {
		flows[g.Flows[i].Method]++
	}
	for j := range g.Methods {
		m, at := &g.Methods[j], g.addLevel(j, flows[j]+1)
		if !m.Capacity.Existing.Given && !g.sized(m) {
			continue
		}
		at.oldRow = g.addRow(label{oldRole, j, None})
		g.addEntry(at.level, at.oldRow, 1)
		if m.Cost.Capital.Given || g.sized(m) {
			at.fresh = g.addColumn(label{newRole, j, None}, entry(at.oldRow, -1))
		}
		if g.sized(m) {
			at.leastRow, at.mostRow = g.addRow(label{leastRole, j, None}), g.addRow(label{mostRole, j, None})
			at.units = g.addColumn(label{unitsRole, j, None})
			g.lp.Columns[at.units].Integer = true
			least, most := g.unitsHold(m, 1)
			g.addEntry(at.fresh, at.leastRow, 1)
			g.addEntry(at.fresh, at.mostRow, 1)
			g.addEntry(at.units, at.leastRow, -least)
			g.addEntry(at.units, at.mostRow, -most)
		}
	}
}

func (g *program) addFlows() {
	g.lotRows = make([]int, len(g.Lots))
	for l, lot := range g.Lots {
		g.lotRows[l] = g.addRow(label{lotRole, lot.Product, lot.Source})
	}
	for i := range g.Flows {
		flow := &g.Flows[i]
		level := g.methods[flow.Method].level
		g.addEntry(level, g.products[flow.Product].row, flow.Yield.Value)
		if flow.Lot != None {
			g.addEntry(level, g.lotRows[flow.Lot], flow.Yield.Value)
		}
	}
}

// addShop adds  Σ Rate × hours = level  for each job, and  Σ busy = Σ hours  for each machine.
func (g *program) addShop() {
	if len(g.Shifts) == 0 {
		return
	}
	for j := range g.Methods {
		if at := &g.methods[j]; g.Methods[j].Job {
			at.jobRow = g.addRow(label{jobRole, j, None})
			g.addEntry(at.level, at.jobRow, -1)
		}
	}
	g.machineRows = make([]int, len(g.Machines))
	for i := range g.Machines {
		g.machineRows[i] = g.addRow(label{machineRole, i, None})
	}
	g.hourColumns = make([]int, len(g.Rates))
	for r, rate := range g.Rates {
		g.hourColumns[r] = g.addColumn(label{hoursRole, rate.Machine, rate.Method},
			entry(g.methods[rate.Method].jobRow, rate.Rate.Value), entry(g.machineRows[rate.Machine], -1))
	}
	if g.Goal == LeastTime {
		g.timeColumn = g.addColumn(label{timeRole, None, None})
	}
	g.addCrews()
	g.addBusyHours()
}

// addCrews adds  Workers × Share × T − Σ busy ≥ 0. The first term is a bound if both its factors are known.
func (g *program) addCrews() {
	g.crewRows, g.workerColumns = make([]int, len(g.Shifts)), make([]int, len(g.Shifts))
	for v, shift := range g.Shifts {
		g.crewRows[v], g.workerColumns[v] = g.addRow(label{crewRole, v, None}), None
		switch workers := shift.Row.Workers; {
		case g.Goal == LeastTime:
			g.addEntry(g.timeColumn, g.crewRows[v], workers.Value*shift.Share)
		case g.Goal == FewestWorkers && !workers.Given:
			g.workerColumns[v] = g.addColumn(label{workersRole, v, None}, entry(g.crewRows[v], shift.Share*g.Horizon))
			g.lp.Columns[g.workerColumns[v]].Integer = true
		}
	}
}

// addBusyHours adds  busy ≤ Count × Share × T, which is a bound if T is known.
func (g *program) addBusyHours() {
	g.busyColumns, g.fitRows = make([][]int, len(g.Machines)), make([][]int, len(g.Machines))
	for i, machine := range g.Machines {
		for v, shift := range g.Shifts {
			busy := g.addColumn(label{busyRole, i, v}, entry(g.machineRows[i], 1), entry(g.crewRows[v], -1))
			g.busyColumns[i] = append(g.busyColumns[i], busy)
			if g.Goal == LeastTime {
				fit := g.addRow(label{fitRole, i, v})
				g.fitRows[i] = append(g.fitRows[i], fit)
				g.addEntry(busy, fit, 1)
				g.addEntry(g.timeColumn, fit, -float64(machine.Count)*shift.Share)
			}
		}
	}
}

// hasIntegers reports whether some column must be whole.
func hasIntegers(lp *simplex.Problem) bool {
	for j := range lp.Columns {
		if lp.Columns[j].Integer {
			return true
		}
	}
	return false
}

// cloneProblem is a copy whose bounds and costs can be changed, and to which entries can be added.
func cloneProblem(lp *simplex.Problem) *simplex.Problem {
	c := &simplex.Problem{Rows: append([]simplex.Row(nil), lp.Rows...), Columns: append([]simplex.Column(nil), lp.Columns...), Offset: lp.Offset}
	for j := range c.Columns {
		entries := c.Columns[j].Entries
		c.Columns[j].Entries = entries[:len(entries):len(entries)]
	}
	return c
}

// relaxed is the problem with fractions allowed. It is lp itself if that changes nothing.
func relaxed(lp *simplex.Problem) *simplex.Problem {
	if !hasIntegers(lp) {
		return lp
	}
	c := cloneProblem(lp)
	for j := range c.Columns {
		c.Columns[j].Integer = false
	}
	return c
}
