package read

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/timeline"
	"kantor/xlsx/internal/schema"
)

// book makes grids from text. "[Name]" starts a sheet, "|" parts cells, and
// "~" is an empty row. "merge A1:B2" and "totals A1:B9" add a merged area and an
// Excel table with a totals row. A later sheet replaces an earlier one of its name.
func book(sheets ...string) []*grid.Grid {
	var grids []*grid.Grid
	g, row := &grid.Grid{}, int32(0)
	for line := range strings.Lines(strings.Join(sheets, "\n")) {
		switch line = strings.TrimSpace(line); {
		case line == "":
		case line[0] == '[':
			g, row = &grid.Grid{Name: strings.Trim(line, "[]")}, 0
			grids = append(slices.DeleteFunc(grids, func(old *grid.Grid) bool { return old.Name == g.Name }), g)
		case strings.HasPrefix(line, "merge "):
			g.Merges = append(g.Merges, areaOf(line[len("merge "):]))
		case strings.HasPrefix(line, "totals "):
			g.Tables = append(g.Tables, grid.Table{Area: areaOf(line[len("totals "):]), Totals: 1})
		default:
			row++
			var cells []grid.Cell
			for i, typed := range strings.Split(line, "|") {
				if c := looked(g, row, int32(i+1), strings.TrimSpace(typed)); c.Kind != grid.Blank {
					c.Column = int32(i + 1)
					cells = append(cells, c)
				}
			}
			if cells != nil {
				g.Rows = append(g.Rows, grid.Row{Number: row, Cells: cells})
			}
		}
	}
	return grids
}

func areaOf(s string) (a grid.Area) {
	_, _ = fmt.Sscanf(s, "%c%d:%c%d", &a.Left, &a.Top, &a.Right, &a.Bottom)
	a.Left, a.Right = a.Left-'A'+1, a.Right-'A'+1
	return a
}

var unseen = strings.NewReplacer("·", " ", "¶", "\n")

// cellOf types a cell as Excel would. An apostrophe forces text, in which "·"
// is a space and "¶" a line break; "=5" is a formula that gave 5, and "=" one with no value.
// "Σ5" is a formula that sums up its row and its column.
func cellOf(typed string) grid.Cell {
	number := func(s string) (float64, bool) {
		x, err := strconv.ParseFloat(s, 64)
		return x, err == nil && !strings.ContainsAny(s, "nNxX")
	}
	if x, ok := number(typed); ok {
		return grid.Cell{Kind: grid.Number, Number: x}
	}
	if x, ok := number(strings.TrimSuffix(typed, "%")); ok {
		return grid.Cell{Kind: grid.Number, Number: x / 100, Percent: true}
	}
	if hours, ok := cell.ParseClock(typed); ok {
		return grid.Cell{Kind: grid.Time, Number: hours / 24}
	}
	if day, err := time.Parse(time.DateOnly, typed); err == nil {
		return grid.Cell{Kind: grid.Date, Number: day.Sub(timeline.DateOf(grid.Cell{})).Hours() / 24}
	}
	switch {
	case typed == "" || typed == "~" || typed == "'":
		return grid.Cell{}
	case typed == "=":
		return grid.Cell{Kind: grid.Uncalculated, Formula: true}
	case typed[0] == '=':
		c := cellOf(typed[1:])
		c.Formula, c.Marks = true, c.Marks|grid.Refers
		return c
	case strings.HasPrefix(typed, "Σ"):
		c := cellOf("=" + strings.TrimPrefix(typed, "Σ"))
		c.Marks |= grid.SumsColumn | grid.SumsRow
		return c
	case typed[0] == '#' && len(typed) > 1:
		return grid.Cell{Kind: grid.Error, Text: typed}
	case typed == "TRUE":
		return grid.Cell{Kind: grid.Bool, Number: 1}
	case typed == "1-May":
		return grid.Cell{Kind: grid.Date, Number: 45413}
	}
	return grid.Cell{Kind: grid.Text, Text: unseen.Replace(strings.TrimPrefix(typed, "'"))}
}

const dairy = `
[Settings]
Setting | Value
Capital charge | 0.15
[Cost]
Method | Operating cost | Capital cost
Churning | 12.5 | 1300
Curdling | 20
Drying | 7
[Yield]
Method | Product | Yield
Churning | Butter | 1
Churning | Milk | -20
Curdling | Cheese | 1
Curdling | Milk | -9.5
Drying | Powder | 1
Drying | Milk | -8
[Demand]
Product | Demand
Butter | 30
Cheese | 50
Powder | 1200
[Supply]
Product | Available | Price
Milk | | 0.4
[Capacity]
Method | Existing | Min | Max
Churning | 10 | 5 | 40
`

const shop = `
[Demand]
Product | Demand
Shaft | 100
Gear | 200
[Rates]
Machine | Job | Rate
Lathe | Shaft | 5
Lathe | Gear | 2
Mill | Gear | 4
[Shifts]
Shift | Hours | Workers
Day | 8 | 2
Night | 7.5
`

// meaning is an input's filled values, by sheet and row, without their cells.
func meaning(in *model.Input) string {
	var b strings.Builder
	write := func(f *schema.Field, row int) {
		switch {
		case f.Figure != nil && f.Figure(in, row).Given:
			fmt.Fprintf(&b, " %s=%.12g", f.Name.English, f.Figure(in, row).Value)
		case f.Text != nil && f.Text(in, row).Text != "":
			fmt.Fprintf(&b, " %s=%s", f.Name.English, f.Text(in, row).Text)
		case f.Chosen != nil && f.Chosen(in, row) != nil && f.Chosen(in, row) != f.Chosen(&model.Input{Costs: make([]model.CostRow, 1), Limits: make([]model.LimitRow, 1), Supplies: make([]model.SupplyRow, 1), Ramps: make([]model.RampRow, 1), Actuals: make([]model.ActualRow, 1)}, 0):
			fmt.Fprintf(&b, " %s=%s", f.Name.English, f.Chosen(in, row).Name.English)
		}
	}
	for _, f := range schema.AllSettings {
		write(f, 0)
	}
	var lines []string
	for _, sheet := range schema.Sheets {
		for row := 0; sheet.Rows != nil && row < sheet.Rows.Len(in); row++ {
			b.WriteString("\n" + sheet.Name.English + ":")
			for _, f := range sheet.Columns {
				write(f, row)
			}
		}
	}
	lines = strings.Split(b.String(), "\n")
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

// allProblems are those that a user sees: of reading, and then of meaning.
func allProblems(reading Reading) []model.Problem {
	if model.HasError(reading.Problems) {
		return reading.Problems
	}
	return slices.Concat(reading.Problems, model.Check(reading.Input))
}

// wantProblems compares problems with "severity cell words" each, in order.
func wantProblems(t *testing.T, got []model.Problem, want ...string) {
	t.Helper()
	same := len(got) == len(want)
	for i := 0; same && i < len(got); i++ {
		rest, placed := strings.CutPrefix(want[i]+" ", string(got[i].Severity)+" "+got[i].Cell.String()+" ")
		same = placed && strings.Contains(got[i].Message, strings.TrimSpace(rest))
	}
	if !same {
		t.Errorf("want %q, got:", want)
		for _, p := range got {
			t.Errorf("  %s %s %s", p.Severity, p.Cell, p.Message)
		}
	}
}

// variant is a workbook with some sheets typed another way.
type variant struct {
	name, sheets string
	problems     []string
}

// wantSame checks that each variant means what its base does.
func wantSame(t *testing.T, base string, variants []variant) {
	t.Helper()
	want := meaning(readAlone(book(base)).Input)
	for _, v := range variants {
		t.Run(v.name, func(t *testing.T) {
			reading := readAlone(book(base, v.sheets))
			if got := meaning(reading.Input); got != want {
				t.Errorf("read as:\n%s\nwant:\n%s", got, want)
			}
			wantProblems(t, allProblems(reading), v.problems...)
		})
	}
}

func wantFaults(t *testing.T, base string, variants []variant) {
	t.Helper()
	for _, v := range variants {
		t.Run(v.name, func(t *testing.T) {
			wantProblems(t, allProblems(readAlone(book(base, v.sheets))), v.problems...)
		})
	}
}

func one(problem string) []string { return []string{problem} }

// readAlone reads the input sheets of a workbook that has no others and was never solved.
func readAlone(grids []*grid.Grid) Reading {
	return Input(Source{Sheets: grids, Heads: noHeads})
}

func noHeads() []*grid.Grid { return nil }
