package audit

import (
	"container/heap"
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
	// waiting is a heap of what is left of the runs, by the row of each one's next item.
	waiting runsByRow
}

type runsByRow []*run

func (h runsByRow) Len() int           { return len(h) }
func (h runsByRow) Less(a, b int) bool { return h[a].Row < h[b].Row }
func (h runsByRow) Swap(a, b int)      { h[a], h[b] = h[b], h[a] }
func (h *runsByRow) Push(r any)        { *h = append(*h, r.(*run)) }

func (h *runsByRow) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func (f figures) collector(runs []run, on sheet.ID) *collector {
	c := &collector{figures: f}
	for _, r := range runs {
		if r.Sheet == sheetID(on) && r.First >= 0 && r.Gap >= 0 && r.Count > 0 {
			c.waiting = append(c.waiting, new(r))
		}
	}
	heap.Init(&c.waiting)
	return c
}

func (c *collector) collect(row grid.Row) {
	for len(c.waiting) > 0 && c.waiting[0].Row <= row.Number {
		r := c.waiting[0]
		// Empty rows do not go by, so some items may lie above this one.
		down, step := int64(row.Number)-int64(r.Row), int64(r.Gap)+1
		passed := down / step
		list, i := c.figures[r.Figure], int64(r.First)+passed
		if down%step == 0 && passed < int64(r.Count) && i < int64(len(list)) {
			if cell := row.Cell(r.Column); cell.Kind == grid.Number {
				list[i].value = cell.Number
			}
		}
		next := int64(r.Row) + (passed+1)*step
		if passed+1 >= int64(r.Count) || i+1 >= int64(len(list)) || next > math.MaxInt32 {
			heap.Pop(&c.waiting)
			continue
		}
		r.Row, r.First, r.Count = int32(next), int32(i+1), r.Count-int32(passed+1)
		heap.Fix(&c.waiting, 0)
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
