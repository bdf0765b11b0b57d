package solvermodel

import (
	"math"
	"time"

	"kantor/internal/tolerance"
)

// Changes compares a result with the last good plan for other inputs.
type Changes struct {
	// Since is when that plan was found, or zero if it is that of another workbook.
	Since time.Time
	// Objective is that plan's, or NaN if it had none.
	Objective float64
	// Moves are the variables that differ, the largest change first. If there is no plan now, they are those that were not zero.
	Moves []Move
}

// Move is a variable's value then and now. New is NaN if there is no plan, or no such variable any more.
type Move struct {
	Named
	Old, New float64
}

// SinceLast is a sentence on the Changes, or "" if there are none.
func (r *Result) SinceLast() string {
	c, l := r.Changes, r.Language
	if c == nil {
		return ""
	}
	date, moved := c.Since.Format(l.Say("2 January 2006, 15:04 MST", "02.01.2006 15:04 MST")), l.Number(float64(len(c.Moves)))
	if c.Since.IsZero() {
		date = l.Say("the earlier workbook", "прежней книги")
	} else {
		date = l.Say("{0}", "от {0}", date)
	}
	switch rise := r.Best() - c.Objective; {
	case r.Plan == nil:
		return l.Say("The last good plan is that of {0}, and does not hold for the present model.", "Последний удачный план — план {0}; к нынешней модели он не относится.", date)
	case math.IsNaN(rise):
		return l.Say("Variables that have changed since the plan of {0}: {1}.", "Переменных, изменившихся после плана {0}: {1}.", date, moved)
	case tolerance.Coincide(r.Best(), c.Objective):
		return l.Say("The objective is as in the plan of {0}. Variables that have changed: {1}.", "Цель та же, что в плане {0}. Изменилось переменных: {1}.", date, moved)
	case rise > 0:
		return l.Say("Since the plan of {0} the objective has risen by {2}. Variables that have changed: {1}.",
			"После плана {0} цель выросла на {2}. Изменилось переменных: {1}.", date, moved, l.Number(rise))
	default:
		return l.Say("Since the plan of {0} the objective has fallen by {2}. Variables that have changed: {1}.",
			"После плана {0} цель снизилась на {2}. Изменилось переменных: {1}.", date, moved, l.Number(-rise))
	}
}
