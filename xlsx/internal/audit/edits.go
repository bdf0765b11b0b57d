package audit

import (
	"fmt"
	"hash/crc32"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/sheet"
)

// Edits lists the cells of a plan's result sheets that differ from what Kantor
// wrote. A sheet that cannot be read, or has lost the record, is listed as a whole.
// Unlike Verify it checks neither the inputs nor the plan.
func Edits(results map[sheet.ID]Saved) []model.Cell {
	v := &verifier{results: results}
	if !v.findRecord() {
		return []model.Cell{{Sheet: results[sheet.ID{Kind: sheet.Audit}].Name}}
	}
	var cells []model.Cell
	for i := range v.record.Results {
		s := &v.record.Results[i]
		saved, present := results[sheet.ID(s.Sheet)]
		if !present {
			continue
		}
		g := v.read(saved)
		if g == nil {
			cells = append(cells, model.Cell{Sheet: saved.Name})
			continue
		}
		for _, e := range v.record.editsOf(i, g) {
			cells = append(cells, e.cell)
		}
	}
	return cells
}

const digestLayout = "%d %d %x"

// Digest condenses a result sheet that no audit covers, as when there is no plan.
// It is short enough for the record of the run, and too short to name a cell.
func Digest(s *sheet.Sheet) string {
	var sealed resultSeal
	for row := range filledRows(s) {
		sealed.addRow(row)
	}
	return fmt.Sprintf(digestLayout, sealed.Bottom, sealed.Right, crc32.ChecksumIEEE(sealed.Rows))
}

// Matches reports whether a saved sheet is still the one of a Digest. Cells beside
// and below the results are the user's.
func Matches(digest string, g *grid.Grid) bool {
	var (
		bottom, right int32
		sum           uint32
		sealed        resultSeal
	)
	if _, err := fmt.Sscanf(digest, digestLayout, &bottom, &right, &sum); err != nil {
		return false
	}
	for _, row := range g.Rows {
		if beside := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return c.Column > right }); beside >= 0 {
			row.Cells = row.Cells[:beside]
		}
		if row.Number <= bottom {
			sealed.addRow(row)
		}
	}
	return crc32.ChecksumIEEE(sealed.Rows) == sum
}
