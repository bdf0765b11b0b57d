package read

import (
	"kantor/model"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/read/scenario"
	"kantor/xlsx/internal/schema"
)

// fingerprint hashes all that the results depend on. Each value goes with its
// field's name and blanks are left out, so a new column changes no old fingerprint.
func (r *reader) fingerprint(scenarios *scenario.List, problems []model.Problem) string {
	d := bind.NewDigest()
	d.Text(string(r.Input.Language))
	for _, f := range schema.AllSettings {
		d.Column(r.Input, f, 1)
	}
	if r.Forgets {
		d.Text(schema.KeepPrevious.Name.English)
	}
	for _, sheet := range schema.Sheets {
		if sheet.Rows == nil || sheet.Rows.Len(r.Input) == 0 {
			continue
		}
		d.Text(sheet.Name.English)
		for _, f := range sheet.Columns {
			d.Column(r.Input, f, sheet.Rows.Len(r.Input))
			// In a row that lies over another, a blank choice is not the same as its default.
			for row := 0; f.Typed != nil && row < sheet.Rows.Len(r.Input); row++ {
				if f.Typed(r.Input, row) && sheet.ScopeOf(r.Input, row) != (schema.Scope{}) {
					d.Count(row)
				}
			}
		}
	}
	scenarios.Digest(d)
	for _, p := range problems {
		d.Text(p.Message)
		if p.Severity == model.Error {
			d.Text(p.Cell.String())
		}
	}
	return d.Sum()
}
