package model

import (
	"context"
	"math"
	"slices"

	"kantor/simplex"
)

// coefficients ranges every cost and price. The plan stays best for just as
// long as the cone has an optimum, which no single basis may show in full.
func (v *vertex) coefficients(ctx context.Context, plan *Plan) []Coefficient {
	var out []Coefficient
	var directions [][]simplex.Term
	for c := range v.charges {
		out = append(out, Coefficient{Subject: v.subject(c.field, c.index), Low: math.NaN(), High: math.NaN()})
		if v.main != nil {
			directions = append(directions, slices.Clone(c.terms))
		}
	}
	v.setAmounts(out, plan)
	if v.main == nil || v.coneSolver() == nil {
		return out
	}
	apex := v.inCone.Solve(ctx, simplex.Options{})
	if apex.Status != simplex.Optimal {
		return out
	}
	inner := v.costRanges(directions)
	outer := inner
	if v.exact {
		outer = v.outerRanges(ctx, apex.Basis, directions, inner)
	}
	for i := range out {
		c, reach := &out[i], inner[i]
		for side, sign := range []float64{-1, 1} {
			if !coincide(reach[side], outer[i][side]) {
				reach[side] = v.followCost(ctx, directions[i], sign, c.Value, reach[side], outer[i][side])
			}
		}
		c.Low, c.High = cancel(c.Value-reach[0], c.Value), cancel(c.Value+reach[1], c.Value)
	}
	return out
}

func (p *Plant) setAmounts(coefficients []Coefficient, plan *Plan) {
	busy := p.busyHours(plan.Hours)
	for k := range coefficients {
		switch c, i := &coefficients[k], coefficients[k].Index; c.Field {
		case FieldOperatingCost:
			c.Amount = plan.Methods[i].Level * p.Methods[i].CostBasis()
		case FieldCapitalCost:
			c.Amount = plan.Methods[i].New * p.Methods[i].CostBasis()
		case FieldSalePrice:
			c.Amount = plan.Products[i].Delivered
		case FieldShortageCost:
			c.Amount = plan.Products[i].Shortage
		case FieldSurplusCost:
			c.Amount = plan.Products[i].Surplus
		case FieldPurchasePrice:
			c.Amount = plan.Products[i].Bought
		default:
			c.Amount = busy[i]
		}
	}
}

// costRanges is how far each direction can go down and up with the cone's present basis.
func (v *vertex) costRanges(directions [][]simplex.Term) [][2]float64 {
	ranges := make([][2]float64, len(directions))
	for i, terms := range directions {
		ranges[i][0], ranges[i][1] = v.inCone.CostRange(terms...)
	}
	return ranges
}

// outerRanges bounds the true ranges from outside. It holds still every
// variable whose entry would change the basis and not the plan, so that what
// ends a range does change the plan. Most ranges then need no probe.
func (v *vertex) outerRanges(ctx context.Context, basis *simplex.Basis, directions [][]simplex.Term, inner [][2]float64) [][2]float64 {
	var blocked []simplex.Move
	note := func(m simplex.Move, position simplex.Position) {
		lower, upper := bounds(v.cone, m)
		if position == simplex.Basic || lower == upper {
			return
		}
		down, up := v.inCone.BoundRange(m)
		if position == simplex.AtZero || pick(position == simplex.AtLower, up, down) < inf {
			blocked = append(blocked, m)
		}
	}
	for i, position := range basis.Rows {
		note(rowMove(i, 1, 1), position)
	}
	for j, position := range basis.Columns {
		note(columnMove(j, 1, 1), position)
	}
	if len(blocked) == 0 {
		return inner
	}
	for _, m := range blocked {
		lower, upper := bounds(v.cone, m)
		held := pick(lower > -inf, lower, pick(upper < inf, upper, 0))
		setBounds(v.inCone, m, held, held)
	}
	defer shiftBounds(v.inCone, v.cone, blocked, 0)
	if v.inCone.Solve(ctx, simplex.Options{}).Status != simplex.Optimal {
		return slices.Repeat([][2]float64{{inf, inf}}, len(inner))
	}
	return v.costRanges(directions)
}

func (v *vertex) followCost(ctx context.Context, terms []simplex.Term, sign, value, known, most float64) float64 {
	size := math.Abs(value)
	shift := func(t float64) {
		for _, term := range terms {
			v.inCone.SetCost(term.Column, v.priced.Columns[term.Column].Cost+sign*t*term.Value)
		}
	}
	for _, term := range terms {
		if term.Value != 0 {
			size = max(size, marginAt(&v.priced.Columns[term.Column], v.optimum.Duals).size/math.Abs(term.Value))
		}
	}
	defer shift(0)
	return follow(known, max(known, most), pick(size > 0, size, 1), func(t float64) (float64, bool) {
		shift(t)
		if v.inCone.Solve(ctx, simplex.Options{}).Status != simplex.Optimal {
			return 0, false
		}
		down, up := v.inCone.CostRange(terms...)
		return pick(sign < 0, down, up), true
	})
}
