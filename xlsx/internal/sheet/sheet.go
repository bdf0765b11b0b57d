// Package sheet describes a result sheet as data: cells, a few named looks,
// links and a chart. It knows neither what the cells mean nor how they are stored.
package sheet

import "iter"

// Sheet is one worksheet to draw. Rows and columns count from 1.
type Sheet struct {
	ID ID
	// Name is the tab's name, as Namer gave it.
	Name string

	// Rows yields every row from the first, and may be run more than once. A
	// row's cells are valid only until the next row is asked for.
	Rows iter.Seq[Row]
	// Widths are those of the first columns, in characters.
	Widths []float64
	Merges []Area
	Links  []Link
	Charts []Chart
	// Verdicts are areas whose cells turn green while they read PASS and red while they read FAIL.
	Verdicts []Area
	// Lists are Excel tables, which can be filtered and named in formulas and pivot tables.
	Lists []List
	// Folds says that some rows are Folded.
	Folds bool
	// Colour is that of the tab. Sheets for one kind of reader share it, and 0 is the darkest.
	Colour int

	// FreezeRows and FreezeColumns stay in view. HeaderRow, unless zero, is
	// repeated on each printed page, and a page ends after each of Breaks.
	FreezeRows, FreezeColumns int
	HeaderRow                 int
	Breaks                    []int
	Landscape                 bool
	// PagesAcross, unless zero, is the number of printed pages that its width takes.
	// Each repeats the first column, or the first NameColumns if those are more.
	PagesAcross, NameColumns int
	// PrintedRows, unless zero, is the last row that is printed, and PrintedColumns the last column then. OnePage shrinks them all to a page.
	PrintedRows, PrintedColumns int
	OnePage                     bool
	// Unprinted, unless empty, keeps the cells off paper. A program that prints a page for every sheet prints these words on it.
	Unprinted string
}

// ID tells result sheets apart in every language. Page counts from 0: a result
// too long for one sheet continues on the next page.
type ID struct {
	Kind Kind
	Page int
}

// Kind is one of the result sheets. Its text is stored in workbooks and never changes.
type Kind string

// The result sheets.
const (
	Summary     Kind = "Summary"
	Plan        Kind = "Plan"
	Balance     Kind = "Balance"
	Costs       Kind = "Costs"
	Sensitivity Kind = "Sensitivity"
	Draft       Kind = "Draft"
	Loading     Kind = "Loading"
	Shifts      Kind = "Shifts"
	Timetable   Kind = "Timetable"
	Scenarios   Kind = "Scenarios"
	Audit       Kind = "Audit"
	Problems    Kind = "Problems"

	Charts    Kind = "Charts"
	Money     Kind = "Money"
	Stock     Kind = "Stock"
	Purchases Kind = "Purchases"
	Blends    Kind = "Blends"
	Shipments Kind = "Shipments"
	Limits    Kind = "Limits"
	Prices    Kind = "Prices"

	Profit  Kind = "Profit"
	Orders  Kind = "Orders"
	Sales   Kind = "Sales"
	Ramps   Kind = "Ramps"
	Actuals Kind = "Actuals"
	Hedge   Kind = "Hedge"
	Data    Kind = "Data"

	Changes Kind = "Changes"
	// Record is hidden, and holds no result but what the workbook remembers.
	Record Kind = "Record"
)

// Namer gives the tab name of a result sheet in one workbook: the name that our
// sheet already has there, else wanted, else a variant of wanted that no sheet
// of the user's has. It gives the same answer every time for one ID.
type Namer func(id ID, wanted string) string

// Row is one row, from its first column.
type Row struct {
	Cells []Cell
	// Height is in points; zero is the default.
	Height float64
	// Folded hides it in a group that a click opens.
	Folded bool
}

// Cell is a text or a number, typed or saved from a formula. The zero Cell is empty.
type Cell struct {
	// Text is always stored as text, whatever it starts with.
	Text string
	// Formula, without its "=", is stored with the Text or Number as its value.
	Formula string
	// Number must be finite.
	Number float64
	Type   Type
	Style  Style
}

// Type says which of a Cell's values counts.
type Type uint8

// The types of cell.
const (
	Empty Type = iota
	Text
	Number
)

// Area is a rectangle of cells, with its edges included.
type Area struct {
	Top, Left, Bottom, Right int
}

// List is an Excel table. Its Area starts with the header, whose cells hold Heads, and has at least one more row.
type List struct {
	// Name is made unique in the workbook, and then stays the same from run to run.
	Name  string
	Area  Area
	Heads []string
}

// Link makes a cell lead to a cell of the same workbook.
type Link struct {
	Row, Column int
	// Sheet and Cell, such as "D4", are where it leads.
	Sheet, Cell string
}

// Chart is a chart of cells, in bars or in lines.
type Chart struct {
	Title string
	// Place is the cells that it covers.
	Place Area
	// Inset moves its left edge into the first column of Place, and Outset its right edge into the column after the last. Both are in characters.
	Inset, Outset float64
	// Shares shows its numbers as percentages.
	Shares              bool
	Horizontal, Stacked bool
	// FreeScale lets its scale leave out zero.
	FreeScale bool
	// Lines draws a line through each series in place of its bars.
	Lines bool
	// Waterfall draws a bar from each value of the first series to that of the second. The last is their total.
	Waterfall bool
	// Source is the sheet that holds the cells, if it is not the chart's own.
	Source string
	// Labels is the cells that name the bars, and LabelTexts is what they hold.
	Labels     Area
	LabelTexts []string
	Series     []Series
}

// Series is one set of bars, or one line. Numbers is what the Values cells hold, with NaN for a blank.
type Series struct {
	Name    string
	Values  Area
	Numbers []float64
	// Limit draws the line dashed, as a bound on the others.
	Limit bool
}
