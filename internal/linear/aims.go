package linear

import (
	"slices"

	"kantor/simplex"
)

// Aim is one of several objectives that are met in order. Once it is met, its row holds the later ones to that.
type Aim struct {
	Objective Expression
	// Row is free until then. It is None for a goal that nothing follows.
	Row Row
	// Goal says that the objective is the Problem's own.
	Goal bool
	// Share is the part of its best value by which the later aims may make it worse.
	Share float64
}

// AddAim adds an aim after those that there are. A program with any must have its goal among them.
func (p *Program) AddAim(l Label, objective Expression) {
	terms := Expression{Terms: objective.Terms}
	p.Aims = append(p.Aims, Aim{Objective: objective, Row: p.Constrain(l, NoLower, terms, NoUpper)})
}

// AddGoalAsAim gives the Problem's own objective its place among the aims.
func (p *Program) AddGoalAsAim(l Label, followed bool, share float64) {
	objective := Given(Constant(p.Problem.Offset))
	for j := range p.Problem.Columns {
		objective.Add(Variable(j), p.Problem.Columns[j].Cost)
	}
	if followed {
		p.AddAim(l, objective)
	} else {
		p.Aims = append(p.Aims, Aim{Objective: objective, Row: None})
	}
	goal := &p.Aims[len(p.Aims)-1]
	goal.Goal, goal.Share = true, share
}

// GoalAim is the index of the goal among the aims, or None if there are none.
func (p *Program) GoalAim() int { return slices.IndexFunc(p.Aims, func(a Aim) bool { return a.Goal }) }

// Pursue makes the aim the objective of lp, a copy of the Problem.
func (a *Aim) Pursue(lp *simplex.Problem) {
	SetCosts(lp, nil)
	for _, t := range a.Objective.Terms {
		lp.Columns[t.Variable].Cost += t.Weight
	}
	lp.Offset = a.Objective.Least.Value
}

// Hold keeps the aim within a value in lp.
func (a *Aim) Hold(lp *simplex.Problem, most float64) {
	if a.Row != None {
		lp.Rows[a.Row].Upper = most - a.Objective.Least.Value
	}
}

// ObjectiveAt is a problem's objective at a point.
func ObjectiveAt(lp *simplex.Problem, x []float64) float64 {
	value := lp.Offset
	for j := range lp.Columns {
		value += lp.Columns[j].Cost * x[j]
	}
	return value
}
