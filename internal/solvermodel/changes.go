package solvermodel

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"time"

	"kantor/internal/tolerance"
	"kantor/model"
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

// snapshot is a plan as a workbook keeps it. Later releases must go on reading it: add fields, and never change one.
type snapshot struct {
	Time        time.Time `json:"time"`
	Fingerprint string    `json:"fingerprint"`
	Objective   *float64  `json:"objective,omitempty"`
	// Levels leaves out the variables that are zero.
	Levels []level `json:"levels,omitempty"`
}

type level struct {
	Sheet  string  `json:"s,omitempty"`
	Row    int32   `json:"r"`
	Column int32   `json:"c"`
	Name   string  `json:"n,omitempty"`
	Value  float64 `json:"v"`
}

// plans are the last good plan of a model, and the one before it.
type plans struct {
	Latest *snapshot `json:"latest"`
	Before *snapshot `json:"before,omitempty"`
}

// Compare gives each result its Changes from what an earlier call returned, and returns what to keep
// for the next. A past that cannot be read counts as none. fingerprint tells whether a model has changed.
func Compare(results []*Result, past []byte, now time.Time, fingerprint func(*Model) string) []byte {
	var known map[string]plans
	if json.Unmarshal(past, &known) != nil {
		known = nil
	}
	kept := map[string]plans{}
	for _, r := range results {
		p, mark := known[r.Sheet], fingerprint(r.Model)
		earlier := p.Latest
		if earlier != nil && earlier.Fingerprint == mark {
			earlier = p.Before
		} else if r.Status == model.Optimal {
			p = plans{r.snapshot(now, mark), earlier}
		}
		if r.Changes = nil; earlier != nil {
			r.Changes = r.changesFrom(earlier)
		}
		if p.Latest != nil {
			kept[r.Sheet] = p
		}
	}
	if len(kept) == 0 {
		return nil
	}
	data, _ := json.Marshal(kept) // a plan that passed its check has finite figures only
	return data
}

// Diff gives each later result its Changes from the earlier one of the same sheet, if that has a plan.
func Diff(earlier, later []*Result) {
	for _, r := range later {
		if i := slices.IndexFunc(earlier, func(e *Result) bool { return e.Sheet == r.Sheet && e.Plan != nil }); i >= 0 {
			r.Changes = r.changesFrom(earlier[i].snapshot(time.Time{}, ""))
		} else {
			r.report(model.Warning, model.Cell{Sheet: r.Sheet}, r.Language.Say(
				"There is nothing to compare with: the earlier workbook has no plan for this sheet.", "Сравнивать не с чем: в прежней книге нет плана для этого листа."))
		}
	}
}

func (r *Result) snapshot(now time.Time, fingerprint string) *snapshot {
	s := &snapshot{Time: now.Truncate(time.Second), Fingerprint: fingerprint}
	if r.Goal != AnyPlan {
		s.Objective = &r.Plan.Objective
	}
	for j, x := range r.Plan.Variables {
		if v := &r.Variables[j]; x != 0 {
			l := level{Row: v.Cell.Row, Column: v.Cell.Column, Name: v.Name, Value: x}
			if v.Cell.Sheet != r.Sheet {
				l.Sheet = v.Cell.Sheet
			}
			s.Levels = append(s.Levels, l)
		}
	}
	return s
}

func (r *Result) changesFrom(s *snapshot) *Changes {
	c := &Changes{Since: s.Time, Objective: math.NaN()}
	if s.Objective != nil {
		c.Objective = *s.Objective
	}
	then := make([]Move, len(s.Levels))
	for i, l := range s.Levels {
		then[i] = Move{Named{model.Cell{Sheet: cmp.Or(l.Sheet, r.Sheet), Row: l.Row, Column: l.Column}, l.Name}, l.Value, math.NaN()}
	}
	if c.Moves = then; r.Plan != nil {
		var old []float64
		old, c.Moves = r.match(then)
		for j, x := range r.Plan.Variables {
			if !tolerance.Coincide(old[j], x) {
				c.Moves = append(c.Moves, Move{r.Variables[j].Named, old[j], x})
			}
		}
	}
	size := func(m Move) float64 {
		if math.IsNaN(m.New) {
			return math.Abs(m.Old)
		}
		return math.Abs(m.New - m.Old)
	}
	slices.SortStableFunc(c.Moves, func(a, b Move) int { return cmp.Compare(size(b), size(a)) })
	return c
}

// match finds the variables of an earlier plan by their names, so that inserting or sorting rows
// changes nothing. A name that is not unique, or is no longer there, gives way to the cell.
func (m *Model) match(then []Move) (old []float64, gone []Move) {
	const several = -1
	byName, byCell := map[string]int{"": several}, map[model.Cell]int{}
	for j, v := range m.Variables {
		if _, taken := byName[v.Name]; taken {
			byName[v.Name] = several
		} else {
			byName[v.Name] = j
		}
		byCell[v.Cell] = j
	}
	old = make([]float64, len(m.Variables))
	var unnamed []Move
	for _, move := range then {
		if j, found := byName[move.Name]; found && j != several && old[j] == 0 {
			old[j] = move.Old
		} else {
			unnamed = append(unnamed, move)
		}
	}
	for _, move := range unnamed {
		if j, found := byCell[move.Cell]; found && old[j] == 0 {
			old[j] = move.Old
		} else {
			gone = append(gone, move)
		}
	}
	return old, gone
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
