package explain

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// mostAlternatives is how many members of a conflict are tried one by one,
// and alternativesWork bounds that number times the size of the program.
const mostAlternatives, alternativesWork = 20, 2e5

// Change is a new value for one cell.
type Change struct {
	// Figures index the program's: all the uses of that cell.
	Figures  []int
	From, To float64
}

// share is the size of a change beside the old value.
func (c Change) share() float64 { return math.Abs((c.To - c.From) / c.From) }

// cell is the limits that one cell of the user's gives.
type cell struct {
	linear.Figure
	figures []int
}

// Repair finds the smallest changes that together give a plan, and other changes, of a member of the
// conflict, that each give one alone. All were confirmed by solving again.
func Repair(ctx context.Context, p *linear.Program, c *Conflict) (changes, alternatives []Change) {
	if c.WholeOnly || p.HasSwitches() {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, wholeTime)
		defer stop()
	}
	all := cellsOf(p)
	// A share of a count would be rounded up to a large change, so counts are tried only alone, unless they are zero.
	joint := slices.DeleteFunc(slices.Clone(all), func(l cell) bool { return l.Whole && l.Value > 0 })
	changes = smallestChange(ctx, p, joint)
	if slices.ContainsFunc(changes, func(c Change) bool { return p.Figures[c.Figures[0]].Essential && c.To == 0 }) {
		if other := smallestChange(ctx, p, slices.DeleteFunc(joint, func(l cell) bool { return l.Essential })); other != nil {
			changes = other
		}
	}

	left, tried := min(mostAlternatives, alternativesWork/(len(p.Problem.Columns)+1)), make([]bool, len(all))
	owners := make(map[int]int, len(p.Figures))
	for i, l := range all {
		for _, f := range l.figures {
			owners[f] = i
		}
	}
	for _, member := range c.Members {
		i, isLimit := owners[member]
		if left == 0 || !isLimit || tried[i] || len(changes) == 1 && changes[0].Figures[0] == all[i].figures[0] {
			continue
		}
		alternatives, left, tried[i] = append(alternatives, smallestChange(ctx, p, all[i:i+1])...), left-1, true
	}
	slices.SortStableFunc(alternatives, func(a, b Change) int { return cmp.Compare(a.share(), b.share()) })
	joined := 0.0
	for _, change := range changes {
		joined += change.share()
	}
	if len(alternatives) > 0 && (changes == nil || alternatives[0].share() < min(1, joined)) {
		return alternatives[:1:1], slices.Concat(pick(len(changes) == 1, changes, nil), alternatives[1:])
	}
	return changes, alternatives
}

func cellsOf(p *linear.Program) []cell {
	var cells []cell
	known := map[linear.Cell]int{}
	for f, figure := range p.Figures {
		if figure.Role != linear.Limit || figure.Settled || !p.Used(f) {
			continue
		}
		i, found := known[figure.Cell]
		if !found || figure.Cell.Row == 0 || cells[i].Value != figure.Value {
			known[figure.Cell], cells = len(cells), append(cells, cell{figure, []int{f}})
			continue
		}
		l := &cells[i]
		if l.figures = append(l.figures, f); figure.Capped && (!l.Capped || figure.Cap < l.Cap) {
			l.Capped, l.Cap = true, figure.Cap
		}
	}
	return cells
}

// smallestChange stretches some cells. It returns nil unless that is confirmed to give a plan.
func smallestChange(ctx context.Context, p *linear.Program, cells []cell) []Change {
	steps := stretch(ctx, p, cells)
	for _, digits := range []int{3, 6, 12} {
		var changes []Change
		values := map[int]float64{}
		for i, step := range steps {
			if step == 0 {
				continue
			}
			l := &cells[i]
			changes = append(changes, Change{l.figures, l.Value, l.after(step, digits)})
			for _, f := range l.figures {
				values[f] = l.after(step, digits)
			}
		}
		if len(changes) == 0 {
			return nil
		}
		lp := withoutGoal(p)
		p.Change(lp, values)
		if p.Widen(lp); linear.Solve(ctx, lp, simplex.Options{}).Status == simplex.Optimal {
			return changes
		}
	}
	return nil
}

// after is the figure moved by step, and rounded onwards to a value that is
// easy to type: the step keeps so many digits, and the figure at least four.
func (l *cell) after(step float64, digits int) float64 {
	exact := tolerance.Cancel(l.Value+step, l.Value)
	if l.Whole {
		return math.Ceil(exact * (1 - tolerance.Coincidence))
	}
	if exact == 0 || exact < l.Least() {
		return 0
	}
	magnitude := func(v float64) int { return int(math.Floor(math.Log10(math.Abs(v)))) + 1 }
	decimals := min(max(digits-magnitude(step), 4-magnitude(exact)), 15-magnitude(exact))
	scale := math.Pow10(max(decimals, -decimals))
	ticks := pick(decimals > 0, exact*scale, exact/scale)
	if nearest := math.Round(ticks); tolerance.Cancel(ticks-nearest, ticks) == 0 {
		ticks = nearest
	}
	ticks = pick(step > 0, math.Ceil(ticks), math.Floor(ticks))
	return min(pick(decimals > 0, ticks/scale, ticks*scale), pick(l.Capped, l.Cap, inf))
}
