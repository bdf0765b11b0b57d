package audit

import (
	"encoding/json"
	"strings"
	"unicode/utf8"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/sheet"
)

// record is what Verify needs to know of a run: where its figures stand, and
// what the sheets held. It is kept as JSON in one row of the audit's last page,
// so Verify depends on no layout and on no language. Later releases must go on
// reading it: add fields, and never change the meaning of one.
type record struct {
	Format      int          `json:"format"`
	Status      model.Status `json:"status"`
	Fingerprint string       `json:"fingerprint,omitempty"`
	Places      []run        `json:"places,omitempty"`
	Inputs      []inputSeal  `json:"inputs,omitempty"`
	Results     []resultSeal `json:"results,omitempty"`
	// Copy seals the copy of the inputs, which follows the record's own row. It is nil if there is none.
	Copy *copySeal `json:"copy,omitempty"`
}

const (
	// format rises only with a change that older releases would misread. A record has the oldest that can hold it.
	format = 3
	// gapFormat brought runs with gaps. innerBlendFormat brought the specifications of inner blends, with all of workbook format 3.
	gapFormat, innerBlendFormat = 2, 3
	// recordMark stands in the first cell of the record's row, and recordEnd after its last piece.
	recordMark = "kantor verify"
	recordEnd  = "∎"
	// longestPiece keeps each cell of the record within Excel's 32,767 characters.
	longestPiece = 30000
)

// sheetID is a sheet.ID as it is stored.
type sheetID struct {
	Kind sheet.Kind `json:"kind"`
	Page int        `json:"page,omitempty"`
}

type inputSeal struct {
	Name string `json:"name"`
	// Header and Columns are those of the table that was read.
	Header  int32   `json:"header"`
	Columns []int32 `json:"columns"`
	seal
}

type resultSeal struct {
	Sheet sheetID `json:"sheet"`
	Name  string  `json:"name"`
	// Bottom and Right are the last row and column that the seal covers.
	Bottom int32 `json:"bottom"`
	Right  int32 `json:"right"`
	// Totals are the formulas whose values count too.
	Totals []total `json:"totals,omitempty"`
	seal
}

// total is a formula's value, which each program may round in its own way.
type total struct {
	Row     int32   `json:"row"`
	Column  int32   `json:"column"`
	Value   float64 `json:"value"`
	Allowed float64 `json:"allowed"`
}

func newResultSeal(s *sheet.Sheet) resultSeal { return resultSeal{Sheet: sheetID(s.ID), Name: s.Name} }

// cells is the record's row. Each piece hides the overflow of the one before it.
func (r *record) cells() []sheet.Cell {
	// Only a number that is not finite could fail, and a sheet holds none.
	encoded, _ := json.Marshal(r)
	var cells []sheet.Cell
	add := func(s string) {
		cells = append(cells, sheet.Cell{Text: s, Type: sheet.Text, Style: sheet.Style{Role: sheet.Muted}})
	}
	add(recordMark)
	for rest := string(encoded); rest != ""; {
		n := min(len(rest), longestPiece)
		for n < len(rest) && !utf8.RuneStart(rest[n]) {
			n--
		}
		add(rest[:n])
		rest = rest[n:]
	}
	add(recordEnd)
	return cells
}

// findRecord reads the record on a page of the audit. The cell is that of its
// mark, or zero if the page has none; the record is nil if it is damaged.
func findRecord(g *grid.Grid) (*record, model.Cell) {
	for _, row := range g.Rows {
		// A user's name may read like the mark, but then a verdict follows it.
		if len(row.Cells) < 2 || row.Cells[0].Text != recordMark || !strings.HasPrefix(row.Cells[1].Text, "{") {
			continue
		}
		var encoded []byte
		for _, c := range row.Cells[1:] {
			if c.Text == recordEnd {
				break
			}
			encoded = append(encoded, c.Text...)
		}
		r, at := new(record), model.Cell{Sheet: g.Name, Row: row.Number, Column: row.Cells[0].Column}
		if err := json.Unmarshal(encoded, r); err != nil || r.Format < 1 {
			return nil, at
		}
		return r, at
	}
	return nil, model.Cell{}
}
