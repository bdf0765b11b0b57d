package xlsx

import (
	"kantor/model"
	"kantor/xlsx/internal/audit"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/sheet"
)

// Verify tells, without solving, whether the result sheets follow from the
// inputs. They do unless one of the problems is an error: a changed input, an
// edited result, a rule that the plan breaks, or the lack of a plan. A warning
// says what is left unproven. docs/audit.md has the details.
func (w *Workbook) Verify() []model.Problem {
	reading, err := w.reading()
	if err != nil {
		return reading.Problems
	}
	return audit.Verify(reading, w.savedResults(reading.Input.Language))
}

func (w *Workbook) savedResults(language model.Language) map[sheet.ID]audit.Saved {
	results := map[sheet.ID]audit.Saved{}
	for _, o := range w.owned() {
		results[o.ID] = audit.Saved{Name: o.Name, Read: func() (*grid.Grid, error) {
			g, err := w.file.Glance(o.Sheet)
			if err != nil {
				return nil, refuse(err, language, o.Name)
			}
			return g, nil
		}}
	}
	return results
}
