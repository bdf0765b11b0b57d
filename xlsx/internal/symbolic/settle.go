package symbolic

import (
	"errors"
	"math"
	"slices"

	"kantor/xlsx/internal/formula"
	"kantor/xlsx/internal/grid"
)

// frame is the formula that is being worked out.
type frame struct {
	at place
	// down and across are how far its relative references have moved.
	down, across int32
	// arrayMode says that a range stands for all its cells, and not for the one in line with the formula.
	arrayMode bool
	// names are the defined names that it is inside, and locals those of LET.
	names  []*source
	locals []local
}

// settle works out the missing cells. A formula that meets an unseen cell adds it to
// those and is tried again after it, so the stack here is all the recursion there is.
func (r *Reader) settle() {
	var stack []place
	for r.stopped == nil {
		slices.Reverse(r.missing)
		stack, r.missing = append(stack, r.missing...), r.missing[:0]
		for len(stack) > 0 && stack[len(stack)-1].state == settled {
			stack = stack[:len(stack)-1]
		}
		if len(stack) == 0 {
			return
		}
		p := stack[len(stack)-1]
		p.state = open
		if s := r.work(p); len(r.missing) == 0 {
			p.state, p.result, r.results = settled, int32(len(r.results)), append(r.results, s)
		}
		if len(r.results) > MaxCells || len(stack) > 4*MaxCells {
			r.stop(r.fail(tooManyCells, "").fault)
		}
	}
}

// valueOf is a cell's value, as far as it is known.
func (r *Reader) valueOf(p place) (s scalar) {
	p.used = true
	switch {
	case p.variable:
		return scalar{kind: linearKind, node: p.result, coefficient: 1}
	case p.state == unseen:
		r.missing = append(r.missing, p)
		return r.fail(waiting, "")
	case p.state == open:
		return r.fail(circle, "")
	case p.source == nil:
		s = r.savedValue(p)
	default:
		s = r.results[p.result]
	}
	r.largest = max(r.largest, math.Abs(s.number))
	return s
}

// savedValue is blank where nothing was saved.
func (r *Reader) savedValue(p place) scalar {
	if p.saved == nil {
		return scalar{}
	}
	switch p.saved.Kind {
	case grid.Number, grid.Time:
		return number(p.saved.Number)
	case grid.Date:
		return number(p.saved.Number - r.book.epoch)
	case grid.Text:
		return textOf(p.saved.Text)
	case grid.Bool:
		return logical(p.saved.Number != 0)
	case grid.Error:
		return scalar{kind: errorKind, text: p.saved.Text, fault: &fault{reason: errorValue, cell: p.address(), detail: p.saved.Text}}
	case grid.Blank, grid.Uncalculated:
	}
	return scalar{}
}

// spill is what is known of an array formula, which is the same for all its cells.
type spill struct {
	scanned, varying bool
	result           *array
}

// work gives a formula cell's value, unless it adds to the missing cells.
func (r *Reader) work(p place) scalar {
	s, isArray := p.source, p.source.fills != grid.Area{}
	r.frame, r.allotted = frame{at: p, arrayMode: isArray}, 0
	var known spill
	if isArray {
		known = r.spills[s]
	} else {
		r.down, r.across = p.row-s.row, p.column-s.column
	}
	if !known.scanned {
		tree, err := s.parse()
		known.scanned, known.varying = true, err != nil || r.scan(tree)
		if len(r.missing) > 0 {
			return scalar{}
		}
	}
	p.varying = known.varying
	saved := r.savedValue(p)
	trusted := !saved.empty() && p.sheet.saved == calculated && !r.isOutdated(p.sheet)
	result := saved
	switch {
	case trusted && !p.varying:
	case !isArray:
		result = r.first(r.operand(r.run(s)))
	default:
		if known.result == nil {
			whole, cells := r.toArray(r.run(s)), area{Area: s.fills}
			known.result = r.toArray(r.build(cells.rows(), cells.columns(), func(row, column int) scalar { return r.spread(whole, row, column) }))
		}
		result = r.spread(known.result, int(p.row-s.fills.Top), int(p.column-s.fills.Left))
	}
	if isArray && len(r.missing) == 0 {
		r.spills[s] = known
	}
	switch {
	case result.empty():
		result = number(0)
	case result.kind == faultKind:
		return r.fallback(p, result)
	}
	if trusted && p.varying && r.outdated == nil && !r.unchecked {
		return r.checked(result, saved)
	}
	return result
}

func (r *Reader) isOutdated(w *worksheet) bool { return r.outdated != nil && r.outdated(w) }

// fallback is the saved value of a formula that could not be worked out, if that is better than the failure.
func (r *Reader) fallback(p place, failure scalar) scalar {
	saved, tree := r.savedValue(p), p.source.tree
	switch {
	case r.outdated != nil && tree != nil && tree.Kind == formula.External && p.sheet.saved != placeholders && !saved.empty():
		return saved // nothing in this workbook can change it
	case p.varying || r.isOutdated(p.sheet):
		return failure
	case p.saved == nil && p.source.fills == grid.Area{} && p.sheet.saved != placeholders:
		return textOf("") // a Grid leaves out a formula that was saved with an empty text
	case saved.empty():
		return failure
	case p.sheet.saved == lagging, failure.fault.reason == external:
		// A sheet of zeros may be true, and then the values of other files are all that we lack.
		return saved
	}
	return failure
}

// testsType notes that a formula's result depends on whether s is a number. We take every
// variable for one, as it is while Solver runs, but Excel has calculated with what was saved.
func (r *Reader) testsType(s scalar) {
	r.unchecked = r.unchecked || r.blankVariables && s.kind == linearKind
}

// run works out a formula's text in the present frame.
func (r *Reader) run(s *source) value {
	switch tree, err := s.parse(); {
	case s.dataTable:
		return one(r.fail(unknownFunction, "TABLE"))
	case errors.Is(err, formula.ErrTooDeep):
		return one(r.fail(tooDeep, ""))
	case err != nil:
		return one(r.fail(syntax, ""))
	default:
		return r.evaluate(tree)
	}
}

const (
	// agreement is the share of a sum's parts by which it may differ from the saved value. Some programs save only ten digits.
	agreement = 1e-8
	// lostDigits is the share of the largest figure met that may be lost where constants cancel.
	lostDigits = 1e-13
)

// checked holds a result against the saved value.
func (r *Reader) checked(result, saved scalar) scalar {
	found, size := result, math.Abs(result.number)
	if result.kind == linearKind {
		n := r.nodes[result.node]
		found, size = number(result.number+result.coefficient*n.saved), size+math.Abs(result.coefficient)*n.size
	}
	switch {
	case result.failed() && saved.kind == errorKind, math.IsNaN(found.number):
		return result
	case found.kind == numberKind && saved.kind == numberKind:
		if math.Abs(found.number-saved.number) <= agreement*size+lostDigits*max(1, r.largest) {
			return result
		}
	case order(found, saved) == 0:
		return result
	}
	return r.disagreement(found, saved)
}

func (r *Reader) disagreement(found, saved scalar) scalar {
	if saved.kind == errorKind {
		return scalar{kind: faultKind, fault: saved.fault}
	}
	return scalar{kind: faultKind, fault: &fault{reason: mismatch, cell: r.at.address(), saved: &saved, found: &found}}
}
