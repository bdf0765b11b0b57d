package planner

import (
	"context"
	"math"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/internal/recheck"
	"kantor/internal/text"
	"kantor/internal/tolerance"
	"kantor/model/internal/costing"
	"kantor/model/internal/resolve"
	"kantor/model/internal/rules"
)

// costDraft costs the user's own levels, as the same program with those fixed. The best plan and its prices may be nil.
func costDraft(ctx context.Context, g *rules.Program, best *domain.Plan, prices *domain.Prices) (*domain.Draft, []domain.Problem) {
	p, levels := g.Plant, map[linear.Variable]float64{}
	for j, level := range resolve.DraftLevels(p) {
		levels[g.Level(j)] = level
	}
	ctx, stop := explain.WithGrace(ctx)
	defer stop()
	x := explain.Closest(ctx, g.Program, levels)
	if x == nil {
		return nil, []domain.Problem{{Severity: domain.Warning, Cell: domain.Cell{Sheet: p.Input.Draft[0].Method.Cell.Sheet}, Message: text.Language(p.Input.Language).Say(
			"The draft could not be costed in the time given. Allow more with --time-limit.",
			"Оценить проект за отведённое время не удалось. Дайте больше времени ключом --time-limit.")}}
	}
	plan := g.Decisions(x)
	d := &domain.Draft{Plan: plan, Saving: math.NaN(), SavingWithCover: math.NaN()}
	costing.Complete(p, plan)
	for k := range plan.Products {
		if gap := closeBalance(p, d, k); gap.Amount > 0 {
			priceGap(p, &gap, prices)
			d.Gaps, d.ShortageCost = append(d.Gaps, gap), d.ShortageCost+gap.Amount*gap.Price
		}
	}
	costing.Complete(p, plan)
	// What is covered at its shadow price is made after all, and so is sold.
	for _, gap := range d.Gaps {
		if product := &p.Products[gap.Product]; gap.Source == domain.AtShadowPrice {
			covered := plan.Products[gap.Product].Shortage * product.Demand.Price.Value
			plan.Periods[product.Period].Revenue += covered
			plan.Paid.Revenue += covered
			plan.Money.Revenue += covered * p.Periods[product.Period].Discount
		}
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
	if d.Total = d.Cost + d.ShortageCost; p.Goal == domain.LeastCost {
		if plan.Objective = d.Cost; best != nil {
			size := d.MethodCost + math.Abs(plan.Money.Revenue) + math.Abs(d.Total)
			d.Saving, d.SavingWithCover = tolerance.Cancel(d.Cost-best.Objective, size), tolerance.Cancel(d.Total-best.Objective, size)
		}
	}
	d.Breaches = append(d.Breaches, recheck.Breaches(p, plan)...)
	for i := range d.Breaches {
		d.Breaches[i].Severity = domain.Warning
	}
	return d, nil
}

// closeBalance books what a product's balance has over as surplus, and returns all that it lacks.
func closeBalance(p *domain.Plant, d *domain.Draft, k int) domain.Gap {
	product, got := &p.Products[k], &d.Plan.Products[k]
	in, out := got.Opening+got.Made+got.Bought+got.Received+got.Late, got.Used+got.Delivered+got.Surplus+got.Sent+got.Stock+got.Owed
	lack := pick(tolerance.Differ(in, out, 0), out-in, 0)
	if lack < 0 {
		got.Surplus, lack = got.Surplus-lack, 0
	}
	undelivered := min(lack, got.Delivered)
	gap := domain.Gap{Product: k, Amount: got.Shortage + lack}
	got.Shortage, got.Delivered = got.Shortage+undelivered, got.Delivered-undelivered

	l, name := text.Language(p.Input.Language), product.Name
	breach := func(figure domain.Number, english, russian string, amount float64) {
		d.Breaches = append(d.Breaches, domain.Problem{
			Cell: pick(figure.Cell.Row > 0, figure.Cell, name.Cell), Message: l.Say(english, russian, l.Quote(name.Text), l.Number(amount), p.Where(product.Place)),
		})
	}
	switch {
	case tolerance.Exceeds(lack, undelivered, out):
		breach(pick(product.Supplied, product.Supply.Available, product.Demand.Demand), "The draft's methods use {1} more of {0}{2} than is made or can be bought.",
			"Способы проекта расходуют продукта {0}{2} на {1} больше, чем производится и может быть закуплено.", lack-undelivered)
	case lack > 0:
		breach(product.Demand.Demand, "The draft falls {1} short of the demand for {0}{2}, and no shortage of it is allowed.",
			"Проект недодаёт {1} продукта {0}{2}, а его дефицит не допускается.", lack)
	}
	return gap
}

func priceGap(p *domain.Plant, gap *domain.Gap, prices *domain.Prices) {
	switch product := &p.Products[gap.Product]; {
	case product.Demand.ShortageCost.Given:
		gap.Price, gap.Source = product.Demand.ShortageCost.Value*p.Periods[product.Period].Discount, domain.AtShortageCost
	case prices != nil && p.Goal == domain.LeastCost:
		gap.Price, gap.Source = max(0, prices.Products[gap.Product]), domain.AtShadowPrice
	}
}
