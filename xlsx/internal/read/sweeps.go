package read

import (
	"math"
	"slices"

	"kantor/internal/quota"
	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// givesOnlyProbability tells a row that changes nothing, and says how likely its scenario is.
func (row *changeRow) givesOnlyProbability() bool {
	return !isNothing(row.probability.Cell) && isNothing(row.sheet.Cell) && isNothing(row.value.Cell) && isNothing(row.factor.Cell)
}

// readProbability takes a scenario's probability, which may be repeated on each of its rows.
func (r *reader) readProbability(s *scenario, cell source) {
	if isNothing(cell.Cell) {
		return
	}
	if !s.probability.Given {
		r.readFigure(schema.ChangeProbability, cell, &s.probability)
		return
	}
	var again model.Number
	r.readFigure(schema.ChangeProbability, cell, &again)
	if math.Abs(again.Value-s.probability.Value) > 0 {
		r.Error(cell.at, "The scenario {0} has another Probability in {1}. Give it once.",
			"У сценария {0} указана другая вероятность в {1}. Укажите её один раз.", r.Quote(s.name.Text), s.probability.Cell.Address())
	}
}

// readSweep reads how far a change goes on, and in how many steps. It is false if the row has a fault.
func (r *reader) readSweep(c *change, row *changeRow) bool {
	switch hasEnd, hasSteps := !isNothing(row.upTo.Cell), !isNothing(row.steps.Cell); {
	case !hasEnd && !hasSteps:
		return true
	case !hasEnd, !hasSteps:
		at := row.steps.at
		if hasSteps {
			at = row.upTo.at
		}
		r.Error(at, "A sweep needs both Up to and Steps. Give the other, or clear both.",
			"Для перебора нужны и «До», и «Шагов». Укажите недостающее или очистите обе ячейки.")
		return false
	}
	f := c.field
	if c.scales {
		f = schema.ChangeFactor
	}
	if c.figure.Given {
		r.readNewFigure(c, row, f, row.upTo, &c.upTo)
	}
	if !c.upTo.Given {
		r.Error(row.upTo.at, "A sweep goes from one figure to another. Give a figure for Value or Factor, and one here.",
			"Перебор идёт от одного числа к другому. Укажите число как значение или множитель, и ещё одно здесь.")
		return false
	}
	r.readFigure(schema.ChangeSteps, row.steps, &c.steps)
	if n := c.steps.Value; n < 1 || n != math.Trunc(n) {
		r.Error(row.steps.at, "Steps must be a whole number, 1 or more.", "Число шагов должно быть целым, не меньше 1.")
		return false
	}
	return true
}

// expandSweeps gives the input its scenarios, with one for each step of a sweep.
func (r *reader) expandSweeps() {
	for _, s := range r.scenarios {
		sweep := r.sweepOf(s)
		if sweep == nil {
			r.in.Scenarios = append(r.in.Scenarios, model.Scenario{Name: s.name, Apply: s.apply, Probability: s.probability})
			continue
		}
		if float64(len(r.in.Scenarios))+sweep.steps.Value >= float64(quota.Scenarios.Most) {
			r.stopAt(sweep.steps.Cell, quota.Scenarios)
			return
		}
		for k := range int(sweep.steps.Value) + 1 {
			step, reached := s.step(k), sweep.step(k).figure
			step.name.Text += ": " + r.Number(reached.Value)
			r.in.Scenarios = append(r.in.Scenarios, model.Scenario{Name: step.name, Apply: step.apply, Sweep: s.name, Step: reached})
		}
	}
}

// sweepOf is a scenario's first change with steps, or nil. Any others move together with it.
func (r *reader) sweepOf(s *scenario) (first *change) {
	for _, c := range s.changes {
		switch {
		case !c.upTo.Given:
		case s.probability.Given:
			r.Error(s.probability.Cell, "A sweep cannot have a Probability, since each of its steps is solved alone. Clear this cell, or Up to and Steps.",
				"У перебора не может быть вероятности: каждый его шаг решается отдельно. Очистите эту ячейку либо «До» и «Шагов».")
			return nil
		case c.upTo.Value == c.figure.Value:
			r.Error(c.upTo.Cell, "This sweep ends where it starts. Give another figure here.", "Этот перебор кончается там же, где начинается. Укажите здесь другое число.")
			return nil
		case first == nil:
			first = c
		case c.steps.Value != first.steps.Value:
			r.Error(c.steps.Cell, "The rows of one sweep move together, so they need the same Steps as in {0}.",
				"Строки одного перебора меняются вместе, поэтому им нужно то же число шагов, что и в {0}.", first.steps.Cell.Address())
		}
	}
	return first
}

// step is the scenario after k steps of its sweep.
func (s *scenario) step(k int) *scenario {
	step := &scenario{name: s.name, changes: slices.Clone(s.changes)}
	for i, c := range s.changes {
		if c.upTo.Given {
			step.changes[i] = c.step(k)
		}
	}
	return step
}

func (c *change) step(k int) *change {
	step := *c
	step.figure.Value = asShown(c.figure.Value + (c.upTo.Value-c.figure.Value)*float64(k)/c.steps.Value)
	return &step
}
