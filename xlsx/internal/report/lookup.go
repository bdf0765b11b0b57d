package report

import "kantor/model"

// Places are the cells that hold a plan's decisions and totals.
type Places struct {
	finders [figureCount]func(i int) model.Cell
}

// Figure is a kind of figure that the result sheets show.
type Figure uint8

// The figures. The comments say which list of the Plan an index points into.
const (
	MethodName Figure = iota // Methods: a text
	Level                    // Methods
	// New is Level itself where capacity is free: the method has no Existing,
	// Unit size or Capital cost in any period.
	New   // Methods
	Units // Methods: none without a Unit size
	InUse // Methods: 1 or 0, and none unless the method is a Choice

	ProductName // Products: a text
	Bought      // Products: from all suppliers together
	Delivered   // Products
	Shortage    // Products
	Surplus     // Products
	Stock       // Products
	Late        // Products

	Purchase   // Purchases
	Mixed      // Mixed
	Shipment   // Shipments
	RouteInUse // Routes: 1 or 0, and none unless the route is a Choice
	Hours      // Hours
	Crew       // Crews

	// Objective has the sign of Plan.Objective, so a profit is negative. Its index is 0.
	Objective
	// Horizon is that of the first shop. Its index is 0.
	Horizon

	// The parts of a model.Money, with its signs. Their index is Discounted or AsPaid.
	// They have no cell unless the goal is LeastCost.
	OperatingCost
	CapitalCost
	MachineCost
	PurchaseCost
	ShortageCost
	SurplusCost
	FixedCost
	HoldingCost
	LateCost
	FreightCost
	PayCost
	Revenue

	figureCount
)

// The indexes of a sum of money: Plan.Money and Plan.Paid. Without a discount they share a cell.
const (
	Discounted = iota
	AsPaid
)

// Cell finds item i of a figure. The cell holds a typed value, rounded by
// layout.Tidy, and never a formula. A figure without a cell is zero, unless its
// comment says otherwise: sheets leave out what cannot occur, and long tables what
// does not. Items need not be neighbours, since periods run across the columns.
func (p *Places) Cell(f Figure, i int) (cell model.Cell, shown bool) {
	if find := p.finders[f]; find != nil {
		cell = find(i)
	}
	return cell, cell.Row > 0
}

// show records where a figure stands. The zero Cell means nowhere.
func (p *Places) show(f Figure, find func(i int) model.Cell) { p.finders[f] = find }

// showOnce records the one cell of a figure.
func (p *Places) showOnce(f Figure, cell model.Cell) {
	p.show(f, func(int) model.Cell { return cell })
}
