package symbolic

import (
	"iter"
	"math"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/formula"
	"kantor/xlsx/internal/grid"
)

// Reader reads a Book's formulas in terms of one set of variables.
type Reader struct {
	book     *Book
	language text.Language
	// home is where a formula stands that is in no cell.
	home      place
	variables []model.Cell
	// blankVariables says that some variable was saved without a number. unchecked says that a
	// formula has told that from a number, so that the saved values from there on are not ours.
	blankVariables, unchecked bool
	// outdated tells the sheets whose cells have changed since the formulas were calculated. It may be nil.
	outdated func(*worksheet) bool
	graph

	stores  map[*worksheet]*store
	results []scalar
	// What is known of blocks of cells, and of array formulas. kept counts the items of arrays.
	varies map[area]bool
	sums   map[area]blockSum
	arrays map[area]*array
	kept   int
	spills map[*source]spill

	frame
	// missing lists the cells that the formula in hand waits for.
	missing []place
	// allotted counts the items of its arrays.
	allotted int
	// links lists the cells whose saved values come from other files.
	links []model.Cell
	// largest is the largest number that any cell has given.
	largest float64

	steps              int64
	stopped, lastFault *fault
}

// Overflowed is the size from which a saved variable is the remains of a search that ran away, and no plan.
const Overflowed = 1e100

// Expression is a constant plus a linear function of the variables, which Expand writes out.
type Expression struct {
	Constant    float64
	node        int32
	coefficient float64
}

// IsConstant reports whether no variable was met on the way to it.
func (x Expression) IsConstant() bool { return x.coefficient == 0 }

// NewReader takes the name of the sheet that loose formulas belong to, and distinct cells of worksheets as variables.
func (b *Book) NewReader(l text.Language, home string, variables []model.Cell) *Reader {
	r := &Reader{
		book: b, language: l, home: place{b.sheets[fold(home)], &cell{}}, variables: variables,
		stores: map[*worksheet]*store{}, varies: map[area]bool{}, sums: map[area]blockSum{}, arrays: map[area]*array{}, spills: map[*source]spill{},
	}
	r.at, r.nodes = r.home, make([]node, len(variables))
	for j, v := range variables {
		p := r.find(v)
		saved := r.savedValue(p)
		r.nodes[j].origin = p
		r.blankVariables = r.blankVariables || saved.kind != numberKind
		switch {
		case saved.kind == numberKind && math.Abs(saved.number) < Overflowed:
			r.nodes[j].saved, r.nodes[j].size = saved.number, math.Abs(saved.number)
		case !saved.empty():
			r.nodes[j].saved = math.NaN()
		}
	}
	return r
}

func (r *Reader) find(at model.Cell) place {
	sheet := r.home.sheet
	if at.Sheet != sheet.Name {
		sheet = r.book.sheets[fold(at.Sheet)]
	}
	for c := range r.cells(area{sheet, grid.Area{Top: at.Row, Left: at.Column, Bottom: at.Row, Right: at.Column}}) {
		return place{sheet, c}
	}
	return place{sheet, &cell{row: at.Row, column: at.Column}}
}

func (r *Reader) problem(f *fault, subject string) *model.Problem {
	if r.stopped != nil {
		f = r.stopped
	}
	if f == nil {
		return nil
	}
	return &model.Problem{Severity: model.Error, Cell: f.cell, Message: f.say(r.language, subject)}
}

// loose does some work outside any cell, again and again until the cells that it needs are settled.
func (r *Reader) loose(work func()) {
	for r.stopped == nil {
		r.frame, r.missing, r.allotted = frame{at: r.home, arrayMode: true}, r.missing[:0], 0
		work()
		if len(r.missing) == 0 {
			return
		}
		r.settle()
	}
}

// expression takes a blank for 0 and a logical value for 0 or 1, as Solver does.
func (r *Reader) expression(s scalar, at model.Cell, subject string) (Expression, *model.Problem) {
	switch {
	case s.kind == textKind:
		s.fault = &fault{reason: notNumber, cell: at, detail: s.text}
	case !(math.Abs(s.coefficient) <= math.MaxFloat64):
		s.fault = &fault{reason: overflow, cell: at}
	}
	return Expression{s.number, s.node, s.coefficient}, r.problem(s.fault, subject)
}

// Cell is the expression of a cell of a worksheet.
func (r *Reader) Cell(at model.Cell) (Expression, *model.Problem) {
	var s scalar
	r.loose(func() { s = r.valueOf(r.find(at)) })
	return r.expression(s, at, at.Address())
}

// Operand is what a formula outside the sheets stands for: ranges, or else values, row by row.
type Operand struct {
	Ranges []Range
	Values []Expression
	// Typed says that the formula is a bare number.
	Typed bool
}

// Formula reads a formula that stands in no cell. Its messages call it by subject.
func (r *Reader) Formula(written, subject string) (operand Operand, problem *model.Problem) {
	var v value
	s := &source{text: written}
	r.loose(func() { v = r.run(s) })
	for _, a := range v.areas {
		operand.Ranges = append(operand.Ranges, Range{a.sheet.Name, a.Area})
	}
	if v.areas != nil || r.stopped != nil {
		return operand, r.problem(nil, subject)
	}
	a := r.toArray(v)
	if a.size() > MaxCells {
		return operand, r.problem(r.fail(tooManyCells, "").fault, subject)
	}
	operand.Typed, operand.Values = s.tree != nil && s.tree.Kind == formula.Number, make([]Expression, a.size())
	for i := 0; i < len(operand.Values) && problem == nil; i++ {
		item := a.get(i/a.columns, i%a.columns)
		if typed, ok := r.parseNumber(item.text); ok {
			item, operand.Typed = number(typed), s.tree.Kind == formula.Text
		}
		operand.Values[i], problem = r.expression(item, r.home.address(), subject)
	}
	return operand, problem
}

// Ranges reads a formula that must be a reference.
func (r *Reader) Ranges(written, subject string) ([]Range, *model.Problem) {
	operand, problem := r.Formula(written, subject)
	if problem == nil && operand.Ranges == nil {
		problem = r.problem(&fault{reason: notReference, cell: r.home.address()}, subject)
	}
	return operand.Ranges, problem
}

// Difference is a − b.
func (r *Reader) Difference(a, b Expression) Expression {
	d := Expression{a.Constant - b.Constant, a.node, a.coefficient}
	switch {
	case a.IsConstant():
		d.node, d.coefficient = b.node, -b.coefficient
	case !b.IsConstant():
		r.at = r.nodes[a.node].origin
		s := r.newNode(total{terms: []term{{a.node, a.coefficient}, {b.node, -b.coefficient}}})
		d.node, d.coefficient = s.node, s.coefficient
	}
	return d
}

// Stopped reports whether a limit was passed, after which every answer is the same problem.
func (r *Reader) Stopped() bool { return r.stopped != nil }

// Variable is the number of the variable in a cell. It is false for any other cell.
func (r *Reader) Variable(at model.Cell) (int, bool) {
	p := r.find(at)
	return int(p.result), p.variable
}

// HasFormula reports whether a cell that is no variable has a formula.
func (r *Reader) HasFormula(at model.Cell) bool { return r.find(at).source != nil }

// Saved is the number that a cell was saved with. It is NaN for anything else, a blank too.
func (r *Reader) Saved(at model.Cell) float64 {
	p := r.find(at)
	if s := r.savedValue(p); s.kind == numberKind && (p.source == nil || p.sheet.saved == calculated) {
		return s.number
	}
	return math.NaN()
}

// Links lists the cells that count at a value that was saved from another file.
func (r *Reader) Links() []model.Cell { return r.links }

// Reached is a cell that what was read depends on.
type Reached struct {
	model.Cell
	// Expression is its value, unless it has a Text.
	Expression
	Text string
	// Logical says that the value stands for TRUE or FALSE.
	Logical bool
}

// Reached yields the cells with numbers, texts or logical values that were met, without the variables.
func (r *Reader) Reached() iter.Seq[Reached] {
	return func(yield func(Reached) bool) {
		for _, sheet := range r.book.order {
			if r.stores[sheet] == nil {
				continue
			}
			for _, column := range r.stores[sheet].columns {
				for i := range column {
					p := place{sheet, &column[i]}
					if !p.used || p.variable || p.state != settled {
						continue
					}
					s := r.valueOf(p)
					if s.empty() || s.failed() || s == textOf("") {
						continue
					}
					if !yield(Reached{p.address(), Expression{s.number, s.node, s.coefficient}, s.text, s.kind == logicalKind}) {
						return
					}
				}
			}
		}
	}
}
