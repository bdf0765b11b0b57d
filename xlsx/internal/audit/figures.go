package audit

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/sheet"
)

// run is Count items of a figure, from item First on, that stand one under another.
type run struct {
	Figure string  `json:"figure"`
	Sheet  sheetID `json:"sheet"`
	Row    int32   `json:"row"`
	Column int32   `json:"column"`
	First  int32   `json:"first,omitempty"`
	Count  int32   `json:"count"`
	// Gap is the number of other rows between two items. It needs format 2 of the record.
	Gap int32 `json:"gap,omitempty"`
}

// rowOf is the row of the run's k-th item.
func (r *run) rowOf(k int32) int64 { return int64(r.Row) + int64(k)*(int64(r.Gap)+1) }

// sheetIDs tells the sheets by their names.
type sheetIDs map[string]sheetID

func idsOf(sheets []*sheet.Sheet) sheetIDs {
	ids := make(sheetIDs, len(sheets))
	for _, s := range sheets {
		ids[s.Name] = sheetID(s.ID)
	}
	return ids
}

// extend notes the cell of item i of a figure.
func (ids sheetIDs) extend(runs []run, figure string, i int, cell model.Cell) []run {
	next := run{Figure: figure, Sheet: ids[cell.Sheet], Row: cell.Row, Column: cell.Column, First: int32(i), Count: 1}
	if len(runs) == 0 {
		return append(runs, next)
	}
	last := &runs[len(runs)-1]
	if last.Figure != next.Figure || last.Sheet != next.Sheet || last.Column != next.Column || last.First+last.Count != next.First {
		return append(runs, next)
	}
	if last.Count == 1 && next.Row > last.Row {
		last.Gap = next.Row - last.Row - 1
	}
	if last.rowOf(last.Count) != int64(next.Row) {
		return append(runs, next)
	}
	last.Count++
	return runs
}

// found is a number on the sheets. One whose cell holds none is NaN.
type found struct {
	value float64
	shown bool
}

// figures are the numbers that the sheets show, by the figure's name.
type figures map[string][]found

// expect makes room for the items of the runs. No list of the plant is longer than most.
func expect(runs []run, most int) figures {
	f := figures{}
	for _, r := range runs {
		end := min(int(r.First)+int(r.Count), most)
		if r.First < 0 || r.Gap < 0 {
			continue
		}
		list := f[r.Figure]
		list = append(list, make([]found, max(0, end-len(list)))...)
		for i := int(r.First); i < end; i++ {
			list[i] = found{math.NaN(), true}
		}
		f[r.Figure] = list
	}
	return f
}

func (f figures) item(of *recheck.Figure, i int) found { return f.named(of.Name, i) }

func (f figures) named(figure string, i int) found {
	if list := f[figure]; i < len(list) {
		return list[i]
	}
	return found{}
}

// collector takes the figures of one sheet as its rows go by.
type collector struct {
	figures
	// waiting are the runs that start further down, and open those that have started.
	waiting, open []run
}

func (f figures) collector(runs []run, on sheet.ID) *collector {
	c := &collector{figures: f}
	for _, r := range runs {
		if r.Sheet == sheetID(on) && r.First >= 0 && r.Gap >= 0 {
			c.waiting = append(c.waiting, r)
		}
	}
	slices.SortFunc(c.waiting, func(a, b run) int { return cmp.Compare(a.Row, b.Row) })
	return c
}

func (c *collector) collect(row grid.Row) {
	for ; len(c.waiting) > 0 && c.waiting[0].Row <= row.Number; c.waiting = c.waiting[1:] {
		c.open = append(c.open, c.waiting[0])
	}
	c.open = slices.DeleteFunc(c.open, func(r run) bool { return r.rowOf(r.Count-1) < int64(row.Number) })
	for k := range c.open {
		r := &c.open[k]
		down, step := int(row.Number)-int(r.Row), int(r.Gap)+1
		if down%step != 0 {
			continue
		}
		list, i := c.figures[r.Figure], int(r.First)+down/step
		if cell := row.Cell(r.Column); cell.Kind == grid.Number && i < len(list) {
			list[i].value = cell.Number
		}
	}
}

// longestList is the most items that a figure of the plant can have.
func longestList(p *model.Plant) int {
	longest := max(1, len(p.Periods), len(p.Methods), len(p.Products), len(p.Lots), len(p.Offers), len(p.Ingredients), len(p.Specs),
		len(p.Machines), len(p.Rates), len(p.Steps), len(p.Shifts), len(p.Routes), len(p.Lanes), len(p.Limits),
		len(p.Sales), len(p.Overtimes), len(p.Ramps), len(p.Vintages), len(p.Ages), len(p.Targets), len(p.Aims))
	if slices.ContainsFunc(p.Input.Scenarios, func(s model.Scenario) bool { return s.Probability.Given }) {
		// A hedge has several common decisions for a method, and another case may have longer lists.
		const decisionsOfMethod = 3
		longest = max(longest, liveSize, decisionsOfMethod*len(p.Methods)+len(p.Shifts)+len(p.Offers))
	}
	return longest
}
