package solverread

import (
	"iter"
	"strconv"
	"strings"

	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/symbolic"
)

// The values of solver_relN.
const (
	atMost = 1 + iota
	equal
	atLeast
	integer
	binary
	allDifferent
)

var relations = map[float64]solvermodel.Relation{atMost: solvermodel.AtMost, equal: solvermodel.Equal, atLeast: solvermodel.AtLeast}

// readConstraints reads as many as solver_num says. Any past that are leftovers.
func (r *reading) readConstraints() {
	count, relaxed := r.setting("num", 0), r.setting("rlx", 0) == 1
	for n := 1; float64(n) <= count && !r.hopeless(); n++ {
		if r.names["lhs"+strconv.Itoa(n)] == "" {
			r.damaged("lhs" + strconv.Itoa(n))
			break
		}
		r.readConstraint(strconv.Itoa(n))
	}
	if r.Goal == solvermodel.Target {
		target := r.setting("val", 0)
		r.add(solvermodel.Constraint{Named: r.Objective.Named, Relation: solvermodel.Equal, Typed: r.Language.InFull(target)}, r.objective, symbolic.Expression{Constant: target})
	}
	nonNegative, ignored := r.setting("neg", 1) == 1, false
	// LibreOffice has the option "Assume variables as integer".
	allWhole := r.setting("int", 0) == 1
	for j := range r.Variables {
		v := &r.Variables[j]
		v.NonNegative, v.Integer = nonNegative && !r.bounded[j], v.Integer || allWhole
		if relaxed && v.Integer {
			v.Integer, ignored = false, true
		}
	}
	if ignored {
		r.faults.Warn(r.home(), "Solver's option \"Ignore Integer Constraints\" is on, so the plan may have fractions in cells that are meant to be whole. Clear it under Options to get whole numbers.",
			"В «Поиске решения» включён параметр «Игнорировать целочисленные ограничения», поэтому в плане могут быть дроби там, где задуманы целые числа. Чтобы получить целые, отключите его.")
	}
}

func (r *reading) readConstraint(n string) {
	ranges, problem := r.reader.Ranges(r.names["lhs"+n], r.Language.Say("The left side of Solver's constraint {0}", "Левая часть ограничения {0}", n))
	if !r.accept(problem) {
		return
	}
	r.cells += sizeOf(ranges)
	if r.cells > maxConstraints {
		r.accept(&model.Problem{Severity: model.Error, Cell: r.home(), Message: r.Language.Say(
			"This passes the limit of {0} constrained cells. Constrain only the cells that are filled, or split the model.",
			"Превышен предел: не более {0} ячеек с ограничениями. Задайте ограничения только для заполненных ячеек или разделите модель.", r.Language.Number(maxConstraints))})
		return
	}
	switch kind := r.setting("rel"+n, atMost); kind {
	case atMost, equal, atLeast:
		r.readComparison(n, ranges, relations[kind])
	case integer, binary, allDifferent:
		r.readKind(ranges, kind)
	default:
		r.damaged("rel" + n)
	}
}

// namedCells yields the cells of some ranges, row by row.
func (r *reading) namedCells(ranges []symbolic.Range) iter.Seq[solvermodel.Named] {
	return func(yield func(solvermodel.Named) bool) {
		for _, area := range ranges {
			labels := r.labels(area)
			for i := range int(area.Size()) {
				if r.hopeless() || !yield(labels.named(i)) {
					return
				}
			}
		}
	}
}

func (r *reading) readComparison(n string, ranges []symbolic.Range, relation solvermodel.Relation) {
	written := r.names["rhs"+n]
	if written == "" {
		r.damaged("rhs" + n)
		return
	}
	right, problem := r.reader.Formula(written, r.Language.Say("The right side of Solver's constraint {0}", "Правая часть ограничения {0}", n))
	if !r.accept(problem) {
		return
	}
	size := sizeOf(right.Ranges) + int64(len(right.Values))
	if size != 1 && size != sizeOf(ranges) {
		r.faults.Error(ranges[0].Cell(0), "Solver's constraint {0} has {1} cells on the left and {2} on the right. The right side must have one, or as many as the left.",
			"В ограничении {0} ячеек слева {1}, а справа {2}. Справа должна быть одна ячейка или столько же, сколько слева.", n, r.Language.Number(float64(sizeOf(ranges))), r.Language.Number(float64(size)))
		return
	}
	var rightCells []model.Cell
	for _, area := range right.Ranges {
		for i := range int(area.Size()) {
			rightCells = append(rightCells, area.Cell(i))
		}
	}
	i := 0
	for named := range r.namedCells(ranges) {
		c := solvermodel.Constraint{Named: named, Relation: relation}
		left, problem := r.reader.Cell(named.Cell)
		r.accept(problem)
		var limit symbolic.Expression
		if rightCells == nil {
			limit, c.Typed = right.Values[i], r.typed(written, right, i)
		} else {
			c.Right = rightCells[i]
			limit, problem = r.reader.Cell(c.Right)
			r.accept(problem)
		}
		// Only a plain lower bound takes the place of the 0 that Solver implies.
		if j, variable := r.reader.Variable(named.Cell); variable && relation == solvermodel.AtLeast && (right.Typed || rightCells != nil && limit.IsConstant()) {
			r.bounded[j] = true
		}
		r.add(c, left, limit)
		if size > 1 {
			i++
		}
	}
}

// typed is a right side that is no cell, without the noise that Solver adds to it.
func (r *reading) typed(written string, right symbolic.Operand, i int) string {
	if right.Typed {
		return r.Language.InFull(right.Values[i].Constant)
	}
	return strings.NewReplacer("'"+strings.ReplaceAll(r.sheet, "'", "''")+"'!", "", r.sheet+"!", "", "$", "").Replace(written)
}

func (r *reading) add(c solvermodel.Constraint, left, right symbolic.Expression) {
	c.LeftConstant, c.RightConstant, c.RightVaries = left.Constant, right.Constant, !right.IsConstant()
	r.Constraints, r.left, r.right = append(r.Constraints, c), append(r.left, left), append(r.right, right)
}

// readKind takes a constraint that says what kind of number some variables are.
func (r *reading) readKind(ranges []symbolic.Range, kind float64) {
	var group solvermodel.Permutation
	for named := range r.namedCells(ranges) {
		j, variable := r.reader.Variable(named.Cell)
		if !variable {
			r.faults.Error(named.Cell, "{0} is constrained to be whole, binary or all different, but is not a variable cell. Correct that constraint in Solver.",
				"Для {0} задано условие «целое», «бинарное» или «разные», но это не переменная. Исправьте ограничение в «Поиске решения».", named.Cell.Address())
			return
		}
		v := &r.Variables[j]
		v.Integer, v.Binary, group.Variables = true, v.Binary || kind == binary, append(group.Variables, j)
	}
	if kind != allDifferent {
		return
	}
	r.Permutations = append(r.Permutations, group)
	r.permuted += len(group.Variables)
	if r.permuted > maxPermutation {
		r.faults.Error(ranges[0].Cell(0), "This passes the limit of {0} variables that are all different.", "Превышен предел: не более {0} переменных с условием «разные».", strconv.Itoa(maxPermutation))
	}
}
