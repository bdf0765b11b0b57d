// Package resolve ties the tables of a checked input together: it lists each method, product
// and machine for every site and period where it exists, and fills in the defaults.
package resolve

import (
	"math"

	"kantor/internal/calendar"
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
	// periodNumbers count from the input's first period.
	periodNumbers, siteNumbers map[string]int
	// implied has the specs that blends get from the blends that they go into. It is made when first needed.
	implied map[string][]impliedSpec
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

// Plant resolves the planned periods of an input that has no errors. The problems are warnings about the past.
func Plant(in *domain.Input) (*domain.Plant, []domain.Problem) {
	r := resolveFrom(in, domain.PastPeriods(in))
	r.addArrivals()
	problems := r.inherit()
	r.addAges()
	r.addAims()
	return r.Plant, problems
}

// resolveFrom lists what exists from one of the input's periods on.
func resolveFrom(in *domain.Input, first int) *resolver {
	r := &resolver{
		Plant: &domain.Plant{
			Input: in, Past: first, Format: domain.FormatOf(in), Goal: domain.GoalOf(in),
			CapitalCharge: in.Settings.CapitalCharge.Value,
			ExistingUse:   in.Settings.ExistingUse.Or(defaultExistingUse),
			WholeUnits:    in.Settings.WholeUnits.Value,
			UnitTolerance: in.Settings.UnitTolerance.Or(defaultUnitTolerance),
			Sites:         domain.SiteNames(in),
		},
		tables: overlay.New(in), listed: make(map[string]bool, len(in.Costs)),
	}
	r.setPlaces()
	r.setItems()
	for i := range in.Costs {
		r.listed[in.Costs[i].Method.Text] = true
	}
	trades := r.nameTraded()
	r.reserveWorks()
	r.eachPlace(r.addWorks)
	r.addRoutes()
	r.addProducts(trades)
	if len(in.Limits)+len(in.Ramps) > 0 {
		names := r.newDirectory()
		names.addLimits()
		names.addRamps()
	}
	if len(r.Shops) > 0 {
		r.Horizon, r.DayHours = r.Shops[0].Horizon, r.Shops[0].DayHours
	}
	return r
}

func (r *resolver) setItems() {
	r.Items = make(map[string]*domain.ProductRow, len(r.Input.Products))
	for i := range r.Input.Products {
		r.Items[r.Input.Products[i].Product.Text] = &r.Input.Products[i]
	}
}

// item is a product's row on Products, or a blank one.
func (r *resolver) item(product string) *domain.ProductRow {
	if row := r.Items[product]; row != nil {
		return row
	}
	return &r.blankItem
}

// period is the index of a named period, which is below zero in the past.
func (r *resolver) period(name string) int { return r.periodNumbers[name] - r.Past }

func (r *resolver) setPlaces() {
	for t, row := range r.Input.Periods[r.Past:] {
		r.Periods = append(r.Periods, domain.Period{Name: row.Period, Discount: math.Pow(1+r.Input.Settings.DiscountRate.Value, -float64(t))})
	}
	if len(r.Periods) == 0 {
		r.Periods = []domain.Period{{Discount: 1}}
	}
	if len(r.Sites) == 0 {
		r.Sites = []domain.Name{{}}
	}
	r.periodNumbers, r.siteNumbers = make(map[string]int, len(r.Input.Periods)), make(map[string]int, len(r.Sites))
	for t := range r.Input.Periods {
		r.periodNumbers[r.Input.Periods[t].Period.Text] = t
	}
	if r.Format >= 3 {
		times := calendar.Of(r.Input.Periods)
		r.Edges = map[domain.TimeUnit][]float64{}
		for unit := domain.InPeriods; unit <= domain.InYears; unit++ {
			if edges, known := times.Edges(unit); known {
				r.Edges[unit] = edges
			}
		}
	}
	r.sites = make([]site, len(r.Sites))
	for s := range r.sites {
		r.siteNumbers[r.Sites[s].Text] = s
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
