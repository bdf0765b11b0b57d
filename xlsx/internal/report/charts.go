package report

import (
	"math"
	"slices"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// mostPlotted is the most lines of one chart, and the most charts of one kind.
const mostPlotted = 6

// traces are the figures of other sheets that the charts draw. One is nil if its sheet is not written.
type traces struct {
	made, madeByFamily, delivered *field
	level, capacity, most         *field
	stock, leastStock, mostStock  *field
	busy, available               *field
}

func (b *builder) chartsPage() *layout.Page {
	if b.plan == nil || len(b.plant.Periods) < 2 {
		return nil
	}
	t := b.traces
	output := b.together(b.Say("Output by family", "Выпуск по семействам"), t.madeByFamily)
	if output == nil {
		output = b.together(b.Say("Output", "Выпуск"), t.made)
	}
	if output == nil {
		output = b.together(b.Say("Deliveries", "Поставки"), t.delivered)
	}
	page := &layout.Page{Title: b.Say("Charts", "Графики"), Note: sentences(b.unproven(),
		b.Say("Output, stock against its limits, and load against capacity, for up to {0} of the largest of each. The other sheets have all the figures.",
			"Выпуск, запасы с их границами и загрузка рядом с мощностью; каждого вида — не более {0} крупнейших. Все числа есть на других листах.", b.count(mostPlotted)))}
	plots := slices.Concat(output,
		b.bounded(b.Say("Stock", "Запас"), t.stock, false, t.mostStock, t.leastStock),
		b.bounded(b.Say("Load", "Загрузка"), t.busy, true, t.available),
		b.bounded(b.Say("Load", "Загрузка"), t.level, true, t.capacity, t.most))
	// Up to two years of months have room on half the page's width.
	const mostInHalf = 24
	across := 1 + int(bit(len(b.plant.Periods) <= mostInHalf))
	for row := range slices.Chunk(plots, across) {
		drawings := make([]layout.Drawing, across)
		for n, plot := range row {
			drawings[n] = plot
		}
		page.Tables = append(page.Tables, &layout.Table{Drawings: drawings})
	}
	if page.Tables == nil {
		return nil
	}
	return page
}

// trace is a field's row for one line, if it has one.
func (f *field) trace(line int, name string, limit bool) []layout.Line {
	row := f.row(line)
	if row == model.None {
		return nil
	}
	return []layout.Line{{Name: name, Table: f.home.Table, Columns: f.home.periods, Row: row, Limit: limit}}
}

// label joins the names of a line.
func (r *register) label(line int) string {
	var names []string
	for _, k := range r.keys {
		switch name := k.name(int(r.first[line])); {
		case name == "":
		case k.description:
			names[len(names)-1] += " – " + name
		default:
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// together draws the largest lines of a figure in one chart.
func (b *builder) together(title string, f *field) []*layout.Plot {
	if f == nil {
		return nil
	}
	lines := largest(f.home.lines(), mostPlotted, func(line int) float64 { return f.home.sum(line, f.number) })
	if lines == nil {
		return nil
	}
	plot := &layout.Plot{Title: title}
	for _, line := range lines {
		plot.Lines = append(plot.Lines, f.trace(line, f.home.label(line), false)...)
	}
	return []*layout.Plot{plot}
}

// bounded draws each of the largest lines of a figure in a chart of its own, with its limits.
func (b *builder) bounded(title string, f *field, needsLimit bool, limits ...*field) []*layout.Plot {
	// A limit so far above the figure would flatten it, and is only there to be no limit.
	const farOff = 5
	if f == nil {
		return nil
	}
	r := f.home.register
	bounds := func(line int) (traces []layout.Line) {
		peak := 0.0
		r.some(line, func(i int) bool { peak = max(peak, orZero(f.number(i))); return false })
		for _, limit := range limits {
			if !r.some(line, func(i int) bool { return math.Abs(limit.number(i)) > farOff*peak }) {
				traces = append(traces, limit.trace(line, limit.head, true)...)
			}
		}
		return traces
	}
	size := func(line int) float64 { return only(!needsLimit || bounds(line) != nil, r.sum(line, f.number)) }
	var plots []*layout.Plot
	for _, line := range largest(r.lines(), mostPlotted, size) {
		plots = append(plots, &layout.Plot{Title: title + ": " + r.label(line), Lines: append(f.trace(line, f.head, false), bounds(line)...)})
	}
	return plots
}
