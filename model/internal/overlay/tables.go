package overlay

import (
	"strconv"

	"kantor/internal/domain"
)

// Head says what a row is about, and where it holds.
type Head struct {
	Name *domain.Name
	// More are the other names that tell its rows apart.
	More [3]string
	*domain.Scope
}

// About makes a Head.
func About(name *domain.Name, scope *domain.Scope, more ...string) Head {
	h := Head{Name: name, Scope: scope}
	copy(h.More[:], more)
	return h
}

// Key is what the rows that lie over each other have in common.
type Key [4]string

// Key is all the names of a head.
func (h Head) Key() Key { return Key{h.Name.Text, h.More[0], h.More[1], h.More[2]} }

// Tables are the tables whose rows lie over each other.
type Tables struct {
	Costs      *Table[domain.CostRow]
	Yields     *Table[domain.YieldRow]
	Capacities *Table[domain.CapacityRow]
	Demands    *Table[domain.DemandRow]
	Supplies   *Table[domain.SupplyRow]
	Stocks     *Table[domain.StockRow]
	Blends     *Table[domain.BlendRow]
	Qualities  *Table[domain.QualityRow]
	Specs      *Table[domain.SpecRow]
	Rates      *Table[domain.RateRow]
	Machines   *Table[domain.MachineRow]
	Shifts     *Table[domain.ShiftRow]
	Routes     *Table[domain.RouteRow]
	Draft      *Table[domain.DraftRow]
	DraftHours *Table[domain.DraftHoursRow]
	BOM        *Table[domain.BOMRow]
	Ramps      *Table[domain.RampRow]

	RouteNames RouteNames
}

// New gives the tables of an input.
func New(in *domain.Input) *Tables {
	routes := nameRoutes(in)
	return &Tables{
		RouteNames: routes,
		Costs:      NewTable(in.Costs, func(r *domain.CostRow) Head { return About(&r.Method, &r.Scope) }),
		Capacities: NewTable(in.Capacities, func(r *domain.CapacityRow) Head { return About(&r.Method, &r.Scope) }),
		Demands:    NewTable(in.Demands, func(r *domain.DemandRow) Head { return About(&r.Product, &r.Scope, r.Customer.Text) }),
		Stocks:     NewTable(in.Stocks, func(r *domain.StockRow) Head { return About(&r.Product, &r.Scope) }),
		Blends:     NewTable(in.Blends, func(r *domain.BlendRow) Head { return About(&r.Blend, &r.Scope, r.Ingredient.Text) }),
		Qualities:  NewTable(in.Qualities, func(r *domain.QualityRow) Head { return About(&r.Product, &r.Scope, r.Property.Text) }),
		Specs:      NewTable(in.Specs, func(r *domain.SpecRow) Head { return About(&r.Blend, &r.Scope, r.Property.Text) }),
		Machines:   NewTable(in.Machines, func(r *domain.MachineRow) Head { return About(&r.Machine, &r.Scope) }),
		Shifts:     NewTable(in.Shifts, func(r *domain.ShiftRow) Head { return About(&r.Shift, &r.Scope) }),
		Draft:      NewTable(in.Draft, func(r *domain.DraftRow) Head { return About(&r.Method, &r.Scope) }),
		BOM:        NewTable(in.BOM, func(r *domain.BOMRow) Head { return About(&r.Parent, &r.Scope, r.Component.Text) }),
		Yields: NewTable(in.Yields, func(r *domain.YieldRow) Head {
			return About(&r.Method, &r.Scope, r.Product.Text, r.From.Text)
		}),
		Supplies: NewTable(in.Supplies, func(r *domain.SupplyRow) Head {
			return About(&r.Product, &r.Scope, r.Supplier.Text, tier(r))
		}),
		Rates: NewTable(in.Rates, func(r *domain.RateRow) Head {
			return About(&r.Machine, &r.Scope, r.Job.Text, r.Step.Text)
		}),
		Routes: NewTable(in.Routes, func(r *domain.RouteRow) Head {
			return About(&r.From, &r.Scope, r.To.Text, r.Product.Text, routes.Key(r))
		}),
		DraftHours: NewTable(in.DraftHours, func(r *domain.DraftHoursRow) Head {
			return About(&r.Machine, &r.Scope, r.Job.Text, r.Step.Text)
		}),
		Ramps: NewTable(in.Ramps, func(r *domain.RampRow) Head {
			return About(&r.Name, &r.Scope, string(domain.MeasureOf(r.Figure)))
		}),
	}
}

// tier tells the rows of one offer apart. It is "" for the first, whose From quantity is blank or zero.
func tier(row *domain.SupplyRow) string {
	if row.FromQuantity.Value == 0 {
		return ""
	}
	return strconv.FormatFloat(row.FromQuantity.Value, 'g', -1, 64)
}
