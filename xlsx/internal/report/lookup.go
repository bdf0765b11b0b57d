package report

import (
	"kantor/internal/recheck"
	"kantor/model"
)

// Places are the cells that hold a plan's decisions and totals. They go by the figures of package recheck.
type Places struct {
	// MethodName and ProductName find the names of Plant.Methods and Plant.Products.
	MethodName, ProductName func(i int) model.Cell

	figures []*recheck.Figure
	finders map[*recheck.Figure]func(i int) model.Cell
}

// Figures lists those that the sheets show, always in the same order.
func (p *Places) Figures() []*recheck.Figure { return p.figures }

// Cell finds item i of a figure. The cell holds a typed value, rounded by layout.Tidy, and never a formula.
// Items need not be neighbours, since periods run across the columns.
//
// An item without a cell is zero: sheets leave out what cannot occur, and long tables what does not. The
// exceptions are Units without a Unit size, and whether something is in use unless that is a choice.
// New shares the cell of Level where capacity is free, and without a discount a sum of money has one cell for both its figures.
func (p *Places) Cell(f *recheck.Figure, i int) (cell model.Cell, shown bool) {
	if find := p.finders[f]; find != nil {
		cell = find(i)
	}
	return cell, cell.Row > 0
}

// show records where a figure stands. The zero Cell means nowhere.
func (p *Places) show(f *recheck.Figure, find func(i int) model.Cell) {
	if p.finders == nil {
		p.finders = map[*recheck.Figure]func(int) model.Cell{}
	}
	if p.finders[f] == nil {
		p.figures = append(p.figures, f)
	}
	p.finders[f] = find
}

// showOnce records the one cell of a figure.
func (p *Places) showOnce(f *recheck.Figure, cell model.Cell) {
	p.show(f, func(int) model.Cell { return cell })
}
