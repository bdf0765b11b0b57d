package staffing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/simplex"
)

func (p *shop) hiringAdvice(worst domain.Subset, hires []int) domain.Problem {
	l := p.language
	var steps []string
	for v, extra := range hires {
		if extra > 0 {
			steps = append(steps, l.Say("{0} more in {1}", "{0} в смену {1}", l.Number(float64(extra)), l.Quote(p.Shifts[v].Name.Text)))
		}
	}
	problem := p.understaffed(worst)
	problem.Message = l.Say("Draft hours: {0} More workers would do it: {1}.", "Проект загрузки. {0} Достаточно добавить рабочих: {1}.",
		problem.Message, l.List(steps, domain.AllSubsetsUpTo))
	return problem
}

// hires is the fewest extra workers, by shift, that staff the loading. Past
// AllSubsetsUpTo shifts of unequal lengths it is a set from which none can be
// spared, which may not be the smallest.
func (f *loading) hires(ctx context.Context, crews []int) []int {
	grown := f.growExactly(ctx, crews)
	if grown == nil {
		grown = f.growGreedily(crews)
	}
	for v := range grown {
		grown[v] -= crews[v]
	}
	return grown
}

// growExactly solves the inequalities of all subsets in whole workers, or returns nil.
func (f *loading) growExactly(ctx context.Context, crews []int) []int {
	if len(f.slots) > domain.AllSubsetsUpTo {
		return nil
	}
	lp := &simplex.Problem{}
	for _, workers := range crews {
		lp.Columns = append(lp.Columns, simplex.Column{Cost: 1, Upper: float64(f.mustIdle(workers)), Integer: true})
	}
	for _, s := range f.all(crews) {
		if s.Slack >= 0 {
			continue
		}
		hours := make([]float64, len(crews))
		for _, v := range s.Shifts {
			hours[f.slots[v].shift] += f.slots[v].length
		}
		for v, each := range hours {
			if each > 0 {
				lp.Columns[v].Entries = append(lp.Columns[v].Entries, simplex.Entry{Row: len(lp.Rows), Value: each / f.span})
			}
		}
		lp.Rows = append(lp.Rows, simplex.Row{Lower: -s.Slack / f.span, Upper: math.Inf(1)})
	}
	solution := linear.Solve(ctx, lp, simplex.Options{})
	if solution.Status != simplex.Optimal {
		return nil
	}
	grown := slices.Clone(crews)
	for v, extra := range solution.X {
		grown[v] += int(math.Round(extra))
	}
	if !f.staffable(grown) {
		return nil
	}
	return grown
}

// growGreedily hires for the worst subset's thinnest shift until all is well, then lets go whoever can be spared.
func (f *loading) growGreedily(crews []int) []int {
	grown := slices.Clone(crews)
	for worst := f.worst(grown); worst.Slack < 0; worst = f.worst(grown) {
		thinnest := slices.MinFunc(worst.Shifts, func(v, w int) int {
			a, b := f.slots[v], f.slots[w]
			return cmp.Or(cmp.Compare(grown[a.shift], grown[b.shift]), cmp.Compare(b.length, a.length))
		})
		// A long stride is safe while even the whole subset would need that many more in each shift.
		grown[f.slots[thinnest].shift] += max(1, int(-worst.Slack/worst.Length))
	}
	for v := range slices.Backward(grown) {
		f.shrink(grown, v, crews[v])
	}
	return grown
}
