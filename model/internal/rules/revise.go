package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/simplex"
)

// Uses are the places where a program is known to use some cells. A cell may have others,
// as a yield has in a limit on what is made, so what follows from them needs a check.
type Uses struct {
	g              *Program
	figures, flows map[domain.Cell][]int
}

// UsesOf finds the limits, costs and yields that were typed in some cells.
func (g *Program) UsesOf(cells map[domain.Cell]bool) Uses {
	u := Uses{g, map[domain.Cell][]int{}, map[domain.Cell][]int{}}
	for f := range g.Figures {
		if cell := g.Figures[f].Cell; cells[cell] {
			u.figures[cell] = append(u.figures[cell], f)
		}
	}
	for i := range g.Plant.Flows {
		// An output is also a part of its method's cost, if that is typed for a unit of all outputs.
		if flow := &g.Plant.Flows[i]; cells[flow.Yield.Cell] && (flow.Yield.Value < 0 || !g.Plant.Methods[flow.Method].Cost.PerOutput.Value) {
			u.flows[flow.Yield.Cell] = append(u.flows[flow.Yield.Cell], i)
		}
	}
	return u
}

// Known reports whether any use of a cell was found.
func (u Uses) Known(cell domain.Cell) bool { return u.figures[cell] != nil || u.flows[cell] != nil }

// With is the problem with other figures in some of the cells, each of which is given once.
func (u Uses) With(figures []domain.Number) *simplex.Problem {
	g, changed := u.g, map[int]float64{}
	for _, n := range figures {
		for _, f := range u.figures[n.Cell] {
			changed[f] = n.Value
		}
	}
	lp := g.With(changed)
	for _, n := range figures {
		for _, i := range u.flows[n.Cell] {
			flow := &g.Plant.Flows[i]
			rows, column := []linear.Row{g.Balance(flow.Product)}, &lp.Columns[g.level[flow.Method].Variable]
			if flow.Lot != domain.None {
				rows = append(rows, g.sourceRows[flow.Lot])
			}
			for _, row := range rows {
				column.Entries = append(column.Entries, simplex.Entry{Row: int(row), Value: n.Value - flow.Yield.Value})
			}
		}
	}
	return lp
}
