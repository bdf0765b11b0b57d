package planner

import (
	"context"
	"math"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/recheck"
	"kantor/internal/tolerance"
	"kantor/model/internal/resolve"
)

// CostDraft costs the user's own levels, if there are any, as the same program with those fixed.
func (f *Finding) CostDraft(ctx context.Context) (*domain.Draft, []domain.Problem) {
	p := f.Plant
	if len(p.Input.Draft) == 0 {
		return nil, nil
	}
	x, proved := f.draftPoint(ctx)
	if x == nil {
		return nil, []domain.Problem{{Severity: domain.Warning, Cell: domain.Cell{Sheet: p.Input.Draft[0].Method.Cell.Sheet}, Message: f.language().Say(
			"The draft could not be costed in the time given. Allow more with --time-limit.",
			"Оценить проект за отведённое время не удалось. Дайте больше времени ключом --time-limit.")}}
	}
	plan := f.Decisions(x)
	d := &domain.Draft{Plan: plan, Saving: math.NaN(), SavingWithCover: math.NaN()}
	f.Complete(plan)
	// covered is, by sale, what the draft lacks and is taken to get elsewhere at the shadow price. It is sold after all.
	covered := make([]float64, len(p.Sales))
	for k := range plan.Products {
		if gap := f.closeBalance(d, k, covered); gap.Amount > 0 {
			d.Gaps, d.ShortageCost = append(d.Gaps, gap), d.ShortageCost+gap.Amount*gap.Price
		}
	}
	f.Complete(plan)
	f.totalDraft(d, covered)
	d.Breaches = append(d.Breaches, recheck.Breaches(withCommitments(p, nil), plan)...)
	for i := range d.Breaches {
		d.Breaches[i].Severity = domain.Warning
	}
	if proved {
		return d, nil
	}
	return d, []domain.Problem{{Severity: domain.Warning, Cell: domain.Cell{Sheet: p.Input.Draft[0].Method.Cell.Sheet}, Message: f.language().Say(
		"The draft gives only levels, and the search for its best orders, set-ups and crews was cut short. It may cost somewhat less than is shown.",
		"В проекте заданы только объёмы, а поиск лучших заказов, переналадок и бригад для него не доведён до конца. Он может стоить несколько меньше, чем показано.")}}
}

// draftWork is the most work, in about seconds of one core, that one search for a draft's whole numbers may take.
const draftWork = 3

// draftPoint is the best point with the draft's levels. A draft that is the plan, but for the digits that pasting loses, gets the plan's own.
func (f *Finding) draftPoint(ctx context.Context) (x []float64, proved bool) {
	levels, same := map[linear.Variable]float64{}, f.Plan != nil
	// A draft that steers the plan speaks only of the periods that it names. Any other is a whole plan.
	settings, drafted := &f.Plant.Input.Settings, resolve.DraftedPeriods(f.Plant)
	steers := settings.StayNearDraft.Given || settings.FrozenUntil.Text != ""
	for j, level := range resolve.DraftLevels(f.Plant) {
		if steers && !drafted[f.Plant.Methods[j].Period] {
			continue
		}
		levels[f.Level(j).Variable] = level.Value
		same = same && tolerance.Coincide(level.Value, f.Plan.Methods[j].Level)
	}
	if same {
		return append([]float64(nil), f.outcome.X...), true
	}
	// The draft is the user's own plan, so no hedge binds it.
	g := f.Program
	if f.Plant.Commitments != nil {
		g = committed(ctx, f.Plant, nil)
	}
	ctx, stop := explain.WithGrace(ctx)
	defer stop()
	return explain.Closest(ctx, g.Program, levels, explain.Options{Gap: f.searcher.gap, WorkLimit: draftWork, Hints: g.Hints()})
}

func (f *Finding) totalDraft(d *domain.Draft, covered []float64) {
	p, plan := f.Plant, d.Plan
	for i, sale := range p.Sales {
		revenue, t := covered[i]*sale.Row.Price.Value, p.Products[sale.Product].Period
		plan.Periods[t].Revenue += revenue
		plan.Paid.Revenue += revenue
		plan.Money.Revenue += revenue * p.Periods[t].Discount
	}
	for t := range plan.Periods {
		plan.Periods[t].Shortage = 0
	}
	plan.Money.Shortage, plan.Paid.Shortage = 0, 0
	d.MethodCost = plan.Money.Operating + plan.Money.Capital + plan.Money.Machines
	for j, run := range plan.Methods {
		d.MethodCost += run.Fixed * p.Periods[p.Methods[j].Period].Discount
	}
	d.Cost = plan.Money.Total()
	d.Total = d.Cost + d.ShortageCost
	if p.Goal != domain.LeastCost {
		return
	}
	plan.Objective = d.Cost
	if f.Plan != nil {
		size := d.MethodCost + math.Abs(plan.Money.Revenue) + math.Abs(d.Total)
		d.Saving, d.SavingWithCover = tolerance.Cancel(d.Cost-f.Plan.Objective, size), tolerance.Cancel(d.Total-f.Plan.Objective, size)
	}
}

// closeBalance books what a product's balance has over as surplus, and returns all that it lacks.
func (f *Finding) closeBalance(d *domain.Draft, k int, covered []float64) domain.Gap {
	p := f.Plant
	product, got := &p.Products[k], &d.Plan.Products[k]
	in, out := ledger.Imbalance(got)
	lack := pick(tolerance.Differ(in, out, 0), out-in, 0)
	if lack < 0 {
		got.Surplus, lack = got.Surplus-lack, 0
	}
	shadow, priced := 0.0, f.Prices != nil && p.Goal == domain.LeastCost
	if priced {
		shadow = max(0, f.Prices.Products[k])
	}
	gap := domain.Gap{Product: k, Source: pick(priced, domain.AtShadowPrice, domain.Unpriced)}
	var cost float64
	unmet, price := lack, shadow
	for i := product.Sales.First; i < product.Sales.End; i++ {
		row, sale := p.Sales[i].Row, &d.Plan.Sales[i]
		undelivered := min(unmet, sale.Delivered)
		sale.Shortage, sale.Delivered, unmet = sale.Shortage+undelivered, sale.Delivered-undelivered, unmet-undelivered
		if row.ShortageCost.Given {
			price, gap.Source = row.ShortageCost.Value*p.Periods[product.Period].Discount, domain.AtShortageCost
			gap.Amount, cost = gap.Amount+sale.Shortage, cost+price*sale.Shortage
		} else {
			// A forecast that the draft chooses not to meet only loses the sale.
			gap.Amount, cost, covered[i] = gap.Amount+undelivered, cost+shadow*undelivered, pick(priced, undelivered, 0)
		}
	}
	gap.Amount, cost = gap.Amount+unmet, cost+price*unmet
	gap.Price = pick(tolerance.Coincide(cost, price*gap.Amount), price, cost/gap.Amount)

	l, name := f.language(), product.Name
	breach := func(figure domain.Number, english, russian string, amount float64) {
		d.Breaches = append(d.Breaches, domain.Problem{
			Cell: pick(figure.Cell.Row > 0, figure.Cell, name.Cell), Message: l.Say(english, russian, l.Quote(name.Text), l.Number(amount), p.Where(product.Place)),
		})
	}
	switch {
	case tolerance.Exceeds(unmet, 0, out):
		breach(pick(product.Supplied, product.Supply.Available, product.Demand.Demand), "The draft's methods use {1} more of {0}{2} than is made or can be bought.",
			"Способы проекта расходуют продукта {0}{2} на {1} больше, чем производится и может быть закуплено.", unmet)
	case lack > 0:
		breach(product.Demand.Demand, "The draft falls {1} short of the demand for {0}{2}, and no shortage of it is allowed.",
			"Проект недодаёт {1} продукта {0}{2}, а его дефицит не допускается.", lack)
	}
	return gap
}
