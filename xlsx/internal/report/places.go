package report

import (
	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// Places are the cells that hold a plan's decisions and totals. They hold typed
// numbers, rounded by layout.Tidy, and never formulas.
type Places struct {
	// These run parallel to Plant.Methods. Units is blank without a Unit size, and
	// New is Level itself for a shop with neither costs nor capacities.
	Method, Level, New, Units Series
	// These run parallel to Plant.Products.
	Product, Bought, Delivered, Shortage, Surplus Series
	// Hours runs parallel to Plant.Rates, and Crews to Plant.Shifts. Both are
	// zero for a plant without machines.
	Hours, Crews Series

	// Objective has the sign of Plan.Objective, so a profit is negative.
	Objective model.Cell
	// Horizon is blank for a plant without machines.
	Horizon model.Cell
	Money   MoneyPlaces

	finders [figureCount]func(i int) model.Cell
}

// MoneyPlaces are the cells of a model.Money, with its signs. They are zero
// unless the goal is LeastCost.
type MoneyPlaces struct {
	Operating, Capital, Machines, Purchases, Shortage, Surplus, Revenue model.Cell
}

// Series is one column of a table on a result sheet. Its cells stand one under
// another, except where a table of over a million rows continues on another sheet.
type Series struct {
	table  *layout.Table
	column *layout.Column
}

// Cell holds item i of the series.
func (s Series) Cell(i int) model.Cell { return s.table.Cell(s.column, i) }
