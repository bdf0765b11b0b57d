package jsonline

import (
	"encoding/json"

	"kantor/model"
	"kantor/xlsx"
)

type changes struct {
	Since             *string        `json:"since"`
	PreviousGoal      *model.Goal    `json:"previous_goal"`
	PreviousObjective Number         `json:"previous_objective"`
	Cells             []changedCell  `json:"cells"`
	Closed            *closedPeriods `json:"closed,omitzero"`
}

type closedPeriods struct {
	Periods []string `json:"periods"`
	Effect  Number   `json:"effect"`
}

type changedCell struct {
	Sheet  string `json:"sheet"`
	Cell   string `json:"cell"`
	Name   string `json:"name"`
	Site   string `json:"site,omitzero"`
	Period string `json:"period,omitzero"`
	Column string `json:"column"`
	Old    value  `json:"old"`
	New    value  `json:"new"`
	Effect Number `json:"effect"`
	Step   int    `json:"step"`
}

// value is a number, a text, or null for a blank.
type value xlsx.Value

func (v value) MarshalJSON() ([]byte, error) {
	if v.IsNumber {
		return json.Marshal(v.Number)
	}
	return json.Marshal(nullable(v.Text))
}

func changesOf(c *xlsx.Changes) *changes {
	if c == nil {
		return nil
	}
	all := &changes{Since: dated(c.Since), PreviousGoal: nullable(c.PreviousGoal), PreviousObjective: Number(c.PreviousObjective)}
	if c.Closed != nil {
		all.Closed = &closedPeriods{c.Closed, Number(c.ClosedEffect)}
	}
	all.Cells = make([]changedCell, len(c.Cells))
	for i, cell := range c.Cells {
		all.Cells[i] = changedCell{
			cell.Cell.Sheet, cell.Cell.Address(), cell.Name, cell.Site, cell.Period, cell.Column,
			value(cell.Old), value(cell.New), Number(cell.Effect), cell.Step,
		}
	}
	return all
}
