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

// elastic is a program in which each limit may stretch, at a cost of 1 for each 100% of its own value.
// Bounds are turned into rows, so that columns can move them.
type elastic struct {
	lp *simplex.Problem
	// activities are the columns that stand for rows, and sides the rows that stand for bounds.
	activities map[int]int
	sides      map[side]int
}

type side struct {
	column int
	upper  bool
}

// stretch is how far each cell moves in the cheapest stretch that gives a plan, or nil if there is none.
func stretch(ctx context.Context, p *linear.Program, cells []cell) []float64 {
	type stretcher struct {
		cell, column int
		unit         float64
	}
	var stretchers []stretcher
	e := elastic{lp: withoutGoal(p), activities: map[int]int{}, sides: map[side]int{}}
	typical := typicalValue(p, cells)
	curved := func(l *cell) bool { return !l.Whole && p.Curved(l.figures[0]) }
	for i := range cells {
		l := &cells[i]
		moves := p.Moves(func(linear.Variable) float64 { return cmp.Or(l.Typical, typical) }, l.figures...)
		size := cmp.Or(math.Abs(l.Value), pick(l.Whole || curved(l), 1, typical))
		for _, sign := range []float64{-1, 1} {
			room := pick(sign < 0, l.Value-l.Least(), pick(l.Capped, l.Cap-l.Value, inf))
			if room > 0 && slices.ContainsFunc(moves, func(m simplex.Move) bool { return sign*m.Lower < 0 || sign*m.Upper > 0 }) {
				stretchers = append(stretchers, stretcher{i, e.addStretch(moves, sign*size, pick(curved(l), inf, room/size)), sign * size})
			}
		}
	}
	solution := linear.Solve(ctx, e.lp, simplex.Options{})
	if solution.Status != simplex.Optimal {
		return nil
	}
	steps, activities := make([]float64, len(cells)), linear.Activities(p.Problem, solution.X)
	for _, s := range stretchers {
		switch l, amount := &cells[s.cell], solution.X[s.column]; {
		case amount <= tolerance.Rounding:
		case curved(l):
			steps[s.cell] = curvedStep(p, l, s.unit, solution.X, activities)
		default:
			steps[s.cell] += amount * s.unit
		}
	}
	return steps
}

// curvedStep is how far a coefficient must move, one way, to admit a point. The elastic program only guessed at that.
func curvedStep(p *linear.Program, l *cell, way float64, x []float64, activities []tolerance.Sum) float64 {
	step := 0.0
	for _, f := range l.figures {
		if needed := p.Taken(f, x, activities) - l.Value; needed*way > step*way {
			step = needed
		}
	}
	return step
}

// typicalValue is the size of an amount, for a limit that is zero or a variable that is unknown.
func typicalValue(p *linear.Program, cells []cell) float64 {
	mean := func(cells []cell) float64 {
		logs, n := 0.0, 0.0
		for _, l := range cells {
			if l.Value != 0 && !l.Whole && !p.Curved(l.figures[0]) {
				logs, n = logs+math.Log(math.Abs(l.Value)), n+1
			}
		}
		return math.Exp(logs / max(1, n))
	}
	// Where the program must deliver something, that is the size of its amounts.
	if essential := slices.DeleteFunc(slices.Clone(cells), func(l cell) bool { return !l.Essential || l.Value == 0 }); len(essential) > 0 {
		return mean(essential)
	}
	return mean(cells)
}

// addStretch adds a column, up to most, a unit of which takes the moves unit times.
func (e *elastic) addStretch(moves []simplex.Move, unit, most float64) int {
	column := e.addColumn(simplex.Column{Cost: 1, Upper: most})
	for _, m := range moves {
		moved := m.Index
		if m.Row {
			moved = e.activity(m.Index)
		}
		for i, rate := range []float64{m.Lower, m.Upper} {
			if rate != 0 {
				e.addEntry(column, e.side(side{moved, i > 0}), -unit*rate)
			}
		}
	}
	return column
}

func (e *elastic) addColumn(c simplex.Column) int {
	e.lp.Columns = append(e.lp.Columns, c)
	return len(e.lp.Columns) - 1
}

func (e *elastic) addEntry(column, row int, value float64) {
	e.lp.Columns[column].Entries = append(e.lp.Columns[column].Entries, simplex.Entry{Row: row, Value: value})
}

// activity is a column that has a row's value and bounds.
func (e *elastic) activity(row int) int {
	column, known := e.activities[row]
	if !known {
		column = e.addColumn(simplex.Column{Lower: e.lp.Rows[row].Lower, Upper: e.lp.Rows[row].Upper})
		e.addEntry(column, row, -1)
		e.activities[row], e.lp.Rows[row] = column, simplex.Row{}
	}
	return column
}

// side is a row that has taken over one bound of a column.
func (e *elastic) side(s side) int {
	row, known := e.sides[s]
	if known {
		return row
	}
	row = len(e.lp.Rows)
	e.sides[s] = row
	e.addEntry(s.column, row, 1)
	if column := &e.lp.Columns[s.column]; s.upper {
		e.lp.Rows, column.Upper = append(e.lp.Rows, simplex.Row{Lower: -inf, Upper: column.Upper}), inf
	} else {
		e.lp.Rows, column.Lower = append(e.lp.Rows, simplex.Row{Lower: column.Lower, Upper: inf}), -inf
	}
	return row
}
