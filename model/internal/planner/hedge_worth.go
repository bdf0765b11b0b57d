package planner

import (
	"context"
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/tolerance"
	"kantor/model/internal/resolve"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

// compare solves each case alone, under the workbook's own best decisions, and under the draft's.
func (d *doubt) compare(ctx context.Context, h *domain.Hedge, hedged []*Finding) {
	var plain []domain.Commitment
	if d.plain.Plan != nil {
		plain = d.plain.Common(d.until)
		for i := range plain {
			plain[i].Amount = d.plain.Committed(&plain[i]).At(d.plain.outcome.X)
		}
		for _, c := range rules.Alike(hedged[0].Plant.Commitments, plain) {
			h.Plain = append(h.Plain, c.Amount)
		}
	}
	drafted := d.draftedLevels()
	inParallel(len(h.Cases), func(c int) {
		share, stop := explain.Share(ctx, min(1, 2/float64(len(h.Cases)-c)))
		defer stop()
		own, plant := &h.Cases[c], d.cases[c].Plant
		money := func(commitments []domain.Commitment, start *simplex.Basis) float64 {
			return d.quiet().objective(share, committed(share, plant, commitments), start)
		}
		own.Alone, own.Plain, own.Draft = math.NaN(), math.NaN(), math.NaN()
		if c == 0 && d.plain.Status == domain.Optimal {
			own.Alone, own.Plain = d.plain.Plan.Objective, d.plain.Plan.Objective
		} else {
			own.Alone = money(nil, d.plain.Basis())
			if plain != nil {
				own.Plain = money(rules.Alike(hedged[c].Plant.Commitments, plain), hedged[c].Basis())
			}
		}
		if drafted != nil {
			levels := slices.DeleteFunc(slices.Clone(hedged[c].Plant.Commitments), func(c domain.Commitment) bool { return c.Figure != domain.MeasureLevel })
			own.Draft = money(rules.Alike(levels, drafted), d.plain.Basis())
		}
	})
	var alone, asPlanned tolerance.Sum
	for _, c := range h.Cases {
		// A case that will not happen adds nothing, but must still have a plan.
		alone, asPlanned = alone.Plus(c.Probability*c.Alone), asPlanned.Plus(c.Probability*c.Plain)
	}
	h.ValueOfInformation, h.ValueOfHedging = -alone.Plus(-h.Expected).Clear()+0, asPlanned.Plus(-h.Expected).Clear()
}

// draftedLevels are the draft's common levels, or nil if there is no draft.
func (d *doubt) draftedLevels() []domain.Commitment {
	if len(d.plain.Plant.Input.Draft) == 0 {
		return nil
	}
	levels := resolve.DraftLevels(d.plain.Plant)
	common := slices.DeleteFunc(d.plain.Common(d.until), func(c domain.Commitment) bool { return c.Figure != domain.MeasureLevel })
	for i := range common {
		common[i].Amount = levels[common[i].Index].Value
	}
	return common
}

// objective is that of a program's best plan, or NaN if none is proved best. It makes no plan, so it is quick.
func (s searcher) objective(ctx context.Context, g *rules.Program, start *simplex.Basis) float64 {
	if len(g.Faults) > 0 {
		return math.NaN()
	}
	o := g.Solve(ctx, s.options(g, start))
	if o.Status != simplex.Optimal || len(g.Faults) > 0 {
		return math.NaN()
	}
	return g.ObjectiveAt(o.X)
}
