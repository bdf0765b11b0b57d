package table

import (
	"iter"
	"slices"

	"kantor/internal/domain"
)

// Key names one figure of a plan as a row of Actuals would.
type Key struct {
	// Place has None for its Site if a limit adds over the sites.
	domain.Place
	Figure domain.Measure
	// Item is a supplier, a customer, a route or destination, an ingredient or a machine, as the Figure needs.
	Name, Item string
}

// Entry is one row of the whole plan. Its Money is as paid, with revenue below zero.
type Entry struct {
	Key
	Amount, Money float64
}

// lister gives the amounts of one figure.
type lister func(t *Tables, add adder)

// figure declares one kind of entry.
type figure struct {
	measure domain.Measure
	list    lister
	// goods says that the Name is a product, or a method that may be named after one, and the amount is in its unit.
	goods bool
}

// figures are listed in the order of the entries of one period.
var figures = []figure{
	{domain.MeasureLevel, ofMethods(func(m *domain.MethodPlan) float64 { return m.Level }), true},
	{domain.MeasureBuilt, built, true},
	{domain.MeasureInUse, inUse, false},
	{domain.MeasureMixed, mixed, true},
	{domain.MeasureMade, ofProducts(func(p *domain.ProductPlan) float64 { return p.Made }), true},
	{domain.MeasureUsed, ofProducts(func(p *domain.ProductPlan) float64 { return p.Used }), true},
	{domain.MeasureBought, bought, true},
	{domain.MeasureReceipts, ofProducts(func(p *domain.ProductPlan) float64 { return p.Receipts }), true},
	{domain.MeasureSent, sent, true},
	{domain.MeasureReceived, ofProducts(func(p *domain.ProductPlan) float64 { return p.Received }), true},
	{domain.MeasureDelivered, ofSales(func(s *domain.SalePlan) float64 { return s.Delivered }), true},
	{domain.MeasureShortage, ofSales(func(s *domain.SalePlan) float64 { return s.Shortage }), true},
	{domain.MeasureLate, ofSales(func(s *domain.SalePlan) float64 { return s.Late }), true},
	{domain.MeasureSurplus, ofProducts(func(p *domain.ProductPlan) float64 { return p.Surplus }), true},
	{domain.MeasureStock, ofProducts(func(p *domain.ProductPlan) float64 { return p.Stock }), true},
	{domain.MeasureHours, ofLoads(func(l Load) float64 { return l.Hours }), false},
	{domain.MeasureSetup, ofLoads(func(l Load) float64 { return l.Setup }), false},
	{domain.MeasureWorkers, workers, false},
	{domain.MeasureOvertime, overtime, false},
}

// figureOf is the zero figure for a measure whose amounts are known only from the plan's payments.
func figureOf(measure domain.Measure) figure {
	if i := slices.IndexFunc(figures, func(f figure) bool { return f.measure == measure }); i >= 0 {
		return figures[i]
	}
	return figure{}
}

// Figure yields the amounts of one figure, other than zeros, without their money.
func (t *Tables) Figure(measure domain.Measure) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		wanted, list := true, figureOf(measure).list
		if list == nil {
			return
		}
		list(t, func(at domain.Place, name, item string, amount float64) {
			if wanted && amount != 0 {
				wanted = yield(Entry{Key: Key{at, measure, name, item}, Amount: amount})
			}
		})
	}
}

// Entries are the whole plan, period by period, with one row for each Key that is not zero.
// Their Money adds up to the total as paid.
func (t *Tables) Entries() []Entry {
	// Counting them first is cheaper than growing the table.
	n := 0
	count := func(_ domain.Place, _, _ string, amount float64) {
		if amount != 0 {
			n++
		}
	}
	for _, f := range figures {
		f.list(t, count)
	}
	entries := Groups[Key, Entry]{Rows: make([]Entry, 0, n)}
	for _, f := range figures {
		for e := range t.Figure(f.measure) {
			entries.At(e.Key, Entry{Key: e.Key}).Amount += e.Amount
		}
	}
	for _, p := range t.plan.Payments {
		blank := Entry{Key: Key{p.Place, p.Figure, p.Name, p.Item}}
		if figureOf(p.Figure).list == nil {
			blank.Amount = p.Quantity
		}
		entries.At(blank.Key, blank).Money += p.Amount
	}
	slices.SortStableFunc(entries.Rows, func(a, b Entry) int { return a.Period - b.Period })
	return entries.Rows
}

// Describe labels an entry's Name. It has a Unit only if the amount is in that of the product.
func (t *Tables) Describe(key Key) Label {
	if key.Figure == domain.MeasureWorkers || key.Figure == domain.MeasureOvertime {
		return Label{}
	}
	label := t.Label(key.Name)
	if !figureOf(key.Figure).goods {
		label.Unit = ""
	}
	return label
}

type adder = func(at domain.Place, name, item string, amount float64)

func ofMethods(amount func(*domain.MethodPlan) float64) lister {
	return func(t *Tables, add adder) {
		for j := range t.plan.Methods {
			m := &t.plant.Methods[j]
			add(m.Place, m.Name.Text, "", amount(&t.plan.Methods[j]))
		}
	}
}

func ofProducts(amount func(*domain.ProductPlan) float64) lister {
	return func(t *Tables, add adder) {
		for k := range t.plan.Products {
			p := &t.plant.Products[k]
			add(p.Place, p.Name.Text, "", amount(&t.plan.Products[k]))
		}
	}
}

func ofSales(amount func(*domain.SalePlan) float64) lister {
	return func(t *Tables, add adder) {
		for i := range t.plan.Sales {
			sale := &t.plant.Sales[i]
			p := &t.plant.Products[sale.Product]
			add(p.Place, p.Name.Text, sale.Row.Customer.Text, amount(&t.plan.Sales[i]))
		}
	}
}

func ofLoads(amount func(Load) float64) lister {
	return func(t *Tables, add adder) {
		for i := range t.plan.Hours {
			load := t.Load(i)
			add(load.Place, load.Job, load.Machine, amount(load))
		}
	}
}

// built leaves out the methods whose capacity is free in every period, since that only repeats their level.
func built(t *Tables, add adder) {
	for j, run := range t.plan.Methods {
		if m := &t.plant.Methods[j]; run.New != 0 && t.EverHasCapacity(j) {
			add(m.Place, m.Name.Text, "", run.New)
		}
	}
}

// inUse lists only what the plan chooses to open.
func inUse(t *Tables, add adder) {
	for j, run := range t.plan.Methods {
		if m := &t.plant.Methods[j]; m.Choice && run.InUse {
			add(m.Place, m.Name.Text, "", 1)
		}
	}
	for i, run := range t.plan.Routes {
		if r := &t.plant.Routes[i]; r.Choice && run.InUse {
			add(r.Place, r.Name.Text, "", 1)
		}
	}
}

func mixed(t *Tables, add adder) {
	for i, amount := range t.plan.Mixed {
		part := &t.plant.Ingredients[i]
		blend := &t.plant.Methods[part.Method]
		add(blend.Place, blend.Name.Text, t.plant.Products[part.Product].Name.Text, amount)
	}
}

func bought(t *Tables, add adder) {
	for i := range t.plan.Purchases {
		p := t.Purchase(i)
		add(p.Place, p.Product, p.Supplier, p.Amount)
	}
}

func sent(t *Tables, add adder) {
	for i := range t.plan.Shipments {
		s := t.Shipment(i)
		add(s.Place, s.Product, s.Way(), s.Amount)
	}
}

func workers(t *Tables, add adder) {
	for v, crew := range t.plan.Crews {
		shift := &t.plant.Shifts[v]
		add(t.plant.Shops[shift.Shop].Place, shift.Name.Text, "", float64(crew))
	}
}

func overtime(t *Tables, add adder) {
	for i, hours := range t.plan.Overtime {
		work := t.plant.Overtimes[i]
		shift := &t.plant.Shifts[work.Shift]
		add(t.plant.Shops[shift.Shop].Place, shift.Name.Text, t.plant.Machines[work.Machine].Name.Text, hours)
	}
}
