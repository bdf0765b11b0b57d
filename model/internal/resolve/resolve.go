// Package resolve ties the tables of a checked input together: it lists each method, product
// and machine for every site and period where it exists, and fills in the defaults.
package resolve

import (
	"math"

	"kantor/internal/domain"
	"kantor/model/internal/overlay"
)

// The values of settings that are left blank.
const (
	defaultExistingUse   = 1
	defaultUnitTolerance = 0.06
)

// resolver builds a Plant. Until all products are known, its lists point at them by their number within a site.
type resolver struct {
	*domain.Plant
	tables *overlay.Tables
	sites  []site
	// listed has the methods that Cost names anywhere.
	listed map[string]bool
	// width is the number of products in a period.
	width int

	blankCost     domain.CostRow
	blankCapacity domain.CapacityRow
	blankDemand   domain.DemandRow
	blankSupply   domain.SupplyRow
	blankStock    domain.StockRow
	blankMachine  domain.MachineRow
	blankRoute    domain.RouteRow
	blankItem     domain.ProductRow
}

// site is what is the same at one site in all periods.
type site struct {
	products []domain.Name
	numbers  map[string]int
	// first is where its products start within a period.
	first int
	// latest has each method in the last period so far that had it.
	latest map[string]int
	// steps are those of each job.
	steps map[string][]domain.Name
}

// Plant resolves an input that has no errors.
func Plant(in *domain.Input) *domain.Plant {
	r := &resolver{
		Plant: &domain.Plant{
			Input: in, Format: in.Format(), Goal: in.Goal(),
			CapitalCharge: in.Settings.CapitalCharge.Value,
			ExistingUse:   in.Settings.ExistingUse.Or(defaultExistingUse),
			WholeUnits:    in.Settings.WholeUnits.Value,
			UnitTolerance: in.Settings.UnitTolerance.Or(defaultUnitTolerance),
			Sites:         in.SiteNames(),
		},
		tables: overlay.New(in), listed: make(map[string]bool, len(in.Costs)),
	}
	r.setPlaces()
	for i := range in.Costs {
		r.listed[in.Costs[i].Method.Text] = true
	}
	trades := r.nameTraded()
	r.eachPlace(r.addWorks)
	r.addRoutes()
	r.addProducts(trades)
	r.addArrivals()
	r.addLimits()
	r.Aims = []domain.Aim{{Kind: domain.AimGoal}}
	if len(r.Shops) > 0 {
		r.Horizon, r.DayHours = r.Shops[0].Horizon, r.Shops[0].DayHours
	}
	return r.Plant
}

func (r *resolver) setPlaces() {
	for t, row := range r.Input.Periods {
		r.Periods = append(r.Periods, domain.Period{Name: row.Period, Discount: math.Pow(1+r.Input.Settings.DiscountRate.Value, -float64(t))})
	}
	if len(r.Periods) == 0 {
		r.Periods = []domain.Period{{Discount: 1}}
	}
	if len(r.Sites) == 0 {
		r.Sites = []domain.Name{{}}
	}
	r.sites = make([]site, len(r.Sites))
	for s := range r.sites {
		r.sites[s] = site{numbers: map[string]int{}, latest: map[string]int{}}
	}
}

func (r *resolver) eachPlace(visit func(at domain.Place)) {
	for t := range r.Periods {
		for s := range r.Sites {
			visit(domain.Place{Site: s, Period: t})
		}
	}
}

// rowsAt is a table as it holds at a place.
func rowsAt[Row any](p *domain.Plant, table *overlay.Table[Row], at domain.Place) []*Row {
	return table.At(p.Sites[at.Site].Text, p.Periods[at.Period].Name.Text)
}
