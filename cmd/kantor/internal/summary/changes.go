package summary

import (
	"math"
	"strings"

	"kantor/cmd/kantor/internal/job"
	"kantor/xlsx"
)

// changes is the sentence on what changed. For two files it goes on to list every cell, since no sheet does.
func (v voice) changes(outcome job.Outcome) []string {
	c := outcome.Changes
	if c == nil {
		return nil
	}
	lines := []string{c.Sentence}
	if outcome.Earlier == "" {
		return lines
	}
	for i, cell := range c.Cells {
		names := strings.Join(strings.FieldsFunc(cell.Name+"\n"+cell.Site+"\n"+cell.Period, func(r rune) bool { return r == '\n' }), ", ")
		line := v.Say("{0}: {1} of {2}, from {3} to {4}", "{0}: {1}, {2}: было {3}, стало {4}",
			cell.Cell.String(), cell.Column, v.Quote(names), v.typed(cell.Old), v.typed(cell.New))
		switch {
		case math.IsNaN(c.Difference):
		case i+1 < len(c.Cells) && c.Cells[i+1].Step == cell.Step:
			line += v.Say("; jointly with the next", "; совместно со следующей")
		case cell.Effect > 0:
			line += v.Say("; effect on the objective +{0}", "; влияние на цель +{0}", v.Number(cell.Effect))
		default:
			line += v.Say("; effect on the objective {0}", "; влияние на цель {0}", v.Number(cell.Effect))
		}
		lines = append(lines, line)
	}
	return lines
}

func (v voice) typed(value xlsx.Value) string {
	switch {
	case value.IsNumber:
		return v.InFull(value.Number)
	case value.Text == "":
		return v.Say("blank", "пусто")
	}
	return v.Quote(value.Text)
}
