package jsonline

import (
	"kantor/internal/solvermodel"
	"kantor/model"
)

// savedModel is one of the models that Excel's Solver has saved.
type savedModel struct {
	Sheet          string            `json:"sheet"`
	Status         model.Status      `json:"status"`
	Goal           *solvermodel.Goal `json:"goal"`
	ObjectiveCell  *string           `json:"objective_cell"`
	Objective      Number            `json:"objective"`
	SavedObjective Number            `json:"saved_objective"`
	Gap            *Number           `json:"gap,omitzero"`
	SavedPlan      string            `json:"saved_plan,omitzero"`
	Variables      []savedVariable   `json:"variables"`
	Constraints    []savedConstraint `json:"constraints"`
	Conflict       []string          `json:"conflict,omitzero"`
	Repair         []savedRepair     `json:"repair,omitzero"`
	Runaway        []savedStep       `json:"runaway,omitzero"`
	Changes        *savedChanges     `json:"changes,omitzero"`
	Problems       []problem         `json:"problems"`
}

type savedVariable struct {
	Cell        string   `json:"cell"`
	Name        string   `json:"name"`
	Value       Number   `json:"value"`
	Saved       Number   `json:"saved"`
	ReducedCost optional `json:"reduced_cost,omitzero"`
}

type savedConstraint struct {
	Cell     string               `json:"cell"`
	Name     string               `json:"name"`
	Rule     string               `json:"rule"`
	Relation solvermodel.Relation `json:"relation"`
	Value    Number               `json:"value"`
	Limit    Number               `json:"limit"`
	Slack    Number               `json:"slack"`
	Price    optional             `json:"price,omitzero"`
	Up       optional             `json:"price_up,omitzero"`
	Down     optional             `json:"price_down,omitzero"`
	Low      optional             `json:"low,omitzero"`
	High     optional             `json:"high,omitzero"`
}

type savedRepair struct {
	Rule string `json:"rule"`
	From Number `json:"from"`
	To   Number `json:"to"`
}

type savedChanges struct {
	Since             *string     `json:"since"`
	PreviousObjective Number      `json:"previous_objective"`
	Variables         []savedMove `json:"variables"`
}

type savedMove struct {
	Cell string `json:"cell"`
	Name string `json:"name"`
	Old  Number `json:"old"`
	New  Number `json:"new"`
}

type savedStep struct {
	Cell   string `json:"cell"`
	Amount Number `json:"amount"`
}

func savedModels(results []*solvermodel.Result) (models []savedModel) {
	for _, r := range results {
		m := savedModel{
			Sheet: r.Sheet, Status: r.Status, Goal: nullable(r.Goal), Objective: Number(r.Best()), SavedObjective: Number(r.Objective.Saved),
			SavedPlan: r.Comparison, Variables: savedVariables(r), Constraints: savedConstraints(r), Problems: problems(r.Problems),
		}
		if r.Objective.Cell.Row > 0 {
			m.ObjectiveCell = new(r.Address(r.Objective.Cell))
		}
		if r.Plan != nil && r.Whole() {
			m.Gap = new(Number(r.Plan.Gap))
		}
		if r.Conflict != nil {
			for _, i := range r.Conflict.Members {
				m.Conflict = append(m.Conflict, r.Rule(&r.Constraints[i]))
			}
			for _, change := range r.Conflict.Changes {
				for _, i := range change.Constraints {
					m.Repair = append(m.Repair, savedRepair{r.Rule(&r.Constraints[i]), Number(change.From), Number(change.To)})
				}
			}
		}
		for _, step := range r.Runaway {
			m.Runaway = append(m.Runaway, savedStep{r.Address(r.Variables[step.Variable].Cell), Number(step.Amount)})
		}
		if c := r.Changes; c != nil {
			m.Changes = &savedChanges{dated(c.Since), Number(c.Objective), make([]savedMove, len(c.Moves))}
			for i, move := range c.Moves {
				m.Changes.Variables[i] = savedMove{r.Address(move.Cell), move.Name, Number(move.Old), Number(move.New)}
			}
		}
		models = append(models, m)
	}
	return models
}

func savedVariables(r *solvermodel.Result) []savedVariable {
	rows := make([]savedVariable, len(r.Variables))
	for j, v := range r.Variables {
		row := savedVariable{Cell: r.Address(v.Cell), Name: v.Name, Value: none, Saved: Number(v.Saved), ReducedCost: optional{none}}
		if r.Plan != nil {
			row.Value = Number(r.Plan.Variables[j])
			if r.Plan.Costs != nil {
				row.ReducedCost.Number = Number(r.Plan.Costs[j].Reduced)
			}
		}
		rows[j] = row
	}
	return rows
}

// savedConstraints has none for an invalid model, whose constraints were not all read.
func savedConstraints(r *solvermodel.Result) []savedConstraint {
	rows := []savedConstraint{}
	if !r.Valid() {
		return rows
	}
	for i := range r.Constraints {
		c, unknown := &r.Constraints[i], optional{none}
		row := savedConstraint{r.Address(c.Cell), c.Name, r.Rule(c), c.Relation, none, none, none, unknown, unknown, unknown, unknown, unknown}
		if !c.RightVaries {
			row.Limit = Number(c.RightConstant)
		}
		if plan := r.Plan; plan != nil {
			row.Value, row.Limit, row.Slack = Number(plan.Left[i]), Number(plan.Right[i]), Number(plan.Slacks[i])
			if plan.Prices != nil {
				limit := plan.Limits[i]
				row.Price, row.Up, row.Down = optional{Number(plan.Prices[i])}, optional{Number(limit.Up)}, optional{Number(limit.Down)}
				row.Low, row.High = optional{Number(limit.Low)}, optional{Number(limit.High)}
			}
		}
		rows = append(rows, row)
	}
	return rows
}
