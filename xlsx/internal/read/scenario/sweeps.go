package scenario

import (
	"math"
	"slices"

	"kantor/internal/quota"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/schema"
)

// givesOnlyProbability tells a row that changes nothing, and says how likely its scenario is.
func (row *changeRow) givesOnlyProbability() bool {
	return !cell.IsNothing(row.probability.Cell) && cell.IsNothing(row.sheet.Cell) && cell.IsNothing(row.value.Cell) && cell.IsNothing(row.factor.Cell)
}

// readProbability takes a scenario's probability, which may be repeated on each of its rows.
func (l *List) readProbability(s *scenario, typed units.Source) {
	if cell.IsNothing(typed.Cell) {
		return
	}
	if !s.probability.Given {
		l.ReadFigure(schema.ChangeProbability, typed, &s.probability)
		return
	}
	var again model.Number
	l.ReadFigure(schema.ChangeProbability, typed, &again)
	if math.Abs(again.Value-s.probability.Value) > 0 {
		l.Error(typed.At, "The scenario {0} has another Probability in {1}. Give it once.",
			"У сценария {0} указана другая вероятность в {1}. Укажите её один раз.", l.Quote(s.name.Text), s.probability.Cell.Address())
	}
}

// readSweep reads how far a change goes on, and in how many steps. It is false if the row has a fault.
func (l *List) readSweep(c *change, row *changeRow) bool {
	switch hasEnd, hasSteps := !cell.IsNothing(row.upTo.Cell), !cell.IsNothing(row.steps.Cell); {
	case !hasEnd && !hasSteps:
		return true
	case !hasEnd, !hasSteps:
		at := row.steps.At
		if hasSteps {
			at = row.upTo.At
		}
		l.Error(at, "A sweep needs both Up to and Steps. Give the other, or clear both.",
			"Для перебора нужны и «До», и «Шагов». Укажите недостающее или очистите обе ячейки.")
		return false
	}
	f := c.field
	if c.scales {
		f = schema.ChangeFactor
	}
	if c.figure.Given {
		l.readNewFigure(c, row, f, row.upTo, &c.upTo)
	}
	if !c.upTo.Given {
		l.Error(row.upTo.At, "A sweep goes from one figure to another. Give a figure for Value or Factor, and one here.",
			"Перебор идёт от одного числа к другому. Укажите число как значение или множитель, и ещё одно здесь.")
		return false
	}
	l.ReadFigure(schema.ChangeSteps, row.steps, &c.steps)
	if n := c.steps.Value; n < 1 || n != math.Trunc(n) {
		l.Error(row.steps.At, "Steps must be a whole number, 1 or more.", "Число шагов должно быть целым, не меньше 1.")
		return false
	}
	return true
}

// ExpandSweeps gives the input its scenarios, with one for each step of a sweep.
func (l *List) ExpandSweeps() {
	for _, s := range l.scenarios {
		sweep := l.sweepOf(s)
		if sweep == nil {
			l.Input.Scenarios = append(l.Input.Scenarios, model.Scenario{Name: s.name, Apply: s.apply, Probability: s.probability})
			continue
		}
		if float64(len(l.Input.Scenarios))+sweep.steps.Value >= float64(quota.Scenarios.Most) {
			l.StopAt(sweep.steps.Cell, quota.Scenarios)
			return
		}
		for k := range int(sweep.steps.Value) + 1 {
			step, reached := s.step(k), sweep.step(k).figure
			step.name.Text += ": " + l.Number(reached.Value)
			l.Input.Scenarios = append(l.Input.Scenarios, model.Scenario{Name: step.name, Apply: step.apply, Sweep: s.name, Step: reached})
		}
	}
}

// sweepOf is a scenario's first change with steps, or nil. Any others move together with it.
func (l *List) sweepOf(s *scenario) (first *change) {
	for _, c := range s.changes {
		switch {
		case !c.upTo.Given:
		case s.probability.Given:
			l.Error(s.probability.Cell, "A sweep cannot have a Probability, since each of its steps is solved alone. Clear this cell, or Up to and Steps.",
				"У перебора не может быть вероятности: каждый его шаг решается отдельно. Очистите эту ячейку либо «До» и «Шагов».")
			return nil
		case c.upTo.Value == c.figure.Value:
			l.Error(c.upTo.Cell, "This sweep ends where it starts. Give another figure here.", "Этот перебор кончается там же, где начинается. Укажите здесь другое число.")
			return nil
		case first == nil:
			first = c
		case c.steps.Value != first.steps.Value:
			l.Error(c.steps.Cell, "The rows of one sweep move together, so they need the same Steps as in {0}.",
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
	step.figure.Value = cell.AsShown(c.figure.Value + (c.upTo.Value-c.figure.Value)*float64(k)/c.steps.Value)
	return &step
}
