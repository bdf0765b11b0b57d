package audit

import (
	"math"
	"strconv"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/tolerance"
	"kantor/model"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/layout"
)

// area is a rectangle of cells, with its edges included.
type area struct {
	Top, Left, Bottom, Right int32
}

// String is the area as a formula on its own sheet names it.
func (a area) String() string {
	return checks.Address(checks.Address("", a.Top, a.Left)+":", a.Bottom, a.Right)
}

// input is a reference to one of the user's figures.
func (b *builder) input(n *domain.Number) formula.Expr {
	const hoursInDay = 24
	at := n.Cell
	switch typed := cellAt(b.grids[at.Sheet], at); {
	case at.Row == 0:
		return formula.Number(n.Value)
	case typed.Text == "" && typed.Number == n.Value:
		return formula.Text(b.Reference(at), n.Value)
	case typed.Kind == grid.Time && math.Abs(typed.Number*hoursInDay-n.Value) <= tolerance.Rounding*n.Value:
		return formula.Text(b.Reference(at), typed.Number).Times(formula.Number(hoursInDay))
	case typed.Text == "":
		return b.asRead(at, n.Value, b.InFull(typed.Number))
	default:
		return b.asRead(at, n.Value, typed.Text)
	}
}

// cellAt is the cell of g at that place, or a blank one.
func cellAt(g *grid.Grid, at model.Cell) grid.Cell { return g.Row(at.Row).Cell(at.Column) }

// notes is the table of figures that the workings need and no other cell holds.
// It comes last, so it can grow while the others are filled.
type notes struct {
	*layout.Table
	values  *checks.Column
	labels  []string
	sources []model.Cell
	// read finds the row of an input that was not read as it stands, and cells lets formulas name the rows.
	read  map[reading]formula.Expr
	cells formula.Column
}

type reading struct {
	cell  model.Cell
	value float64
}

func (b *builder) newNotes() *notes {
	n := &notes{read: map[reading]formula.Expr{}, Table: &layout.Table{
		Title: b.Say("Figures as they were read, and parts of long sums", "Числа, как они прочитаны, и части длинных сумм"),
		Note: b.Say(
			"Each of these cells holds a text, or a figure that Kantor converted, added to other lines or changed for a scenario. The workings use the number beside it. Compare the two by eye.",
			"В каждой из этих ячеек текст или величина, которую Kantor пересчитал, сложил с другими строками или изменил по сценарию. В расчётах стоит число рядом. Сверьте их."),
	}}
	labels := layout.Texts(b.Say("Cell", "Ячейка"), func(i int) string { return n.labels[i] })
	labels.Link = func(i int) model.Cell { return n.sources[i] }
	labels.Span = 2
	n.Columns = []*layout.Column{labels}
	n.values = b.AddColumn(n.Table, b.Say("Number", "Число"), layout.Prices)
	n.values.Exact, n.values.Span, n.cells.AppendAddress = true, 2, n.values.AppendAddress
	return n
}

// add appends a row and returns its index.
func (n *notes) add(label string, source model.Cell, value float64, written string) int {
	n.labels, n.sources = append(n.labels, label), append(n.sources, source)
	n.cells.Set(n.Len, formula.Number(value))
	n.values.Append(value, written)
	return n.Len - 1
}

func (b *builder) asRead(at model.Cell, value float64, typed string) formula.Expr {
	e, known := b.notes.read[reading{at, value}]
	if !known {
		e = b.notes.cells.Cell(b.notes.add(at.String()+": "+b.Quote(typed), at, fifteenDigits(value), ""))
		b.notes.read[reading{at, value}] = e
	}
	return e
}

// spill lists the parts of a sum that is too long for one formula.
func (b *builder) spill(parts []formula.Part) string {
	n, first := b.notes, b.notes.Len
	for k, part := range parts {
		label := b.Say("Part {0} of {1} of a sum", "Часть {0} из {1} одной суммы", strconv.Itoa(k+1), strconv.Itoa(len(parts)))
		n.add(label, model.Cell{}, part.Value, part.Text)
	}
	return n.values.Address(first) + ":" + n.values.Address(n.Len-1)
}

// fifteenDigits is v as every program saves it.
func fifteenDigits(v float64) float64 {
	rounded, _ := strconv.ParseFloat(spelt(v, 15), 64)
	return rounded
}

// spelt is a number as a formula spells it. With -1 digits it is exact.
func spelt(v float64, digits int) string { return strconv.FormatFloat(v, 'G', digits, 64) }
