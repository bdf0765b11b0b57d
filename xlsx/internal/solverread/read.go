package solverread

import (
	"math"
	"slices"
	"strconv"

	"kantor/internal/faults"
	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/symbolic"
)

// The limits, besides those on formulas.
const (
	maxVariables   = 500_000
	maxConstraints = 1_000_000
	// maxPermutation bounds the "all different" groups, which take the squares of their sizes in binary variables.
	maxPermutation = 200
	// mostErrors ends the reading of a model: the first faults are enough to go on with.
	mostErrors = 20
)

// reading is one model while it is read.
type reading struct {
	saved
	*solvermodel.Model
	file   *ooxml.Package
	book   *symbolic.Book
	reader *symbolic.Reader
	faults faults.List[model.Cell]

	objective symbolic.Expression
	// left and right are the sides of the Constraints, and cells counts those that were gone through.
	left, right []symbolic.Expression
	cells       int64
	// bounded marks the variables that have a lower bound of their own.
	bounded []bool
	// permuted counts the variables of the Permutations.
	permuted int
}

func (r *reading) home() model.Cell { return model.Cell{Sheet: r.sheet} }

// accept notes a problem, and reports whether there was none.
func (r *reading) accept(p *model.Problem) bool {
	if p != nil && len(r.Problems) < mostErrors && !slices.Contains(r.Problems, *p) {
		r.Problems = append(r.Problems, *p)
	}
	return p == nil
}

func (r *reading) hopeless() bool { return len(r.Problems) == mostErrors || r.reader.Stopped() }

// read takes the number of models before this one.
func (r *reading) read(earlier int) {
	if earlier >= solvermodel.MaxModels {
		r.faults.Error(r.home(), "This passes the limit of {0} Solver models in a workbook. Move some to another workbook.",
			"Превышен предел: не более {0} моделей «Поиска решения» в книге. Перенесите часть в другую книгу.", strconv.Itoa(solvermodel.MaxModels))
	} else if r.readVariables() {
		r.readObjective()
		r.readConstraints()
		r.warn()
	}
	r.faults.Each(func(at model.Cell, warning bool, message string) {
		p := model.Problem{Severity: model.Error, Cell: at, Message: message}
		if warning {
			p.Severity = model.Warning
		}
		r.Problems = append(r.Problems, p)
	})
	if r.Valid() {
		r.expand()
	}
}

func (r *reading) readVariables() bool {
	ranges, problem := r.book.NewReader(r.Language, r.sheet, nil).Ranges(r.names["adj"], r.Language.Say("The range of variable cells", "Диапазон переменных"))
	if !r.accept(problem) {
		return false
	}
	if sizeOf(ranges) > maxVariables {
		r.faults.Error(ranges[0].Cell(0), "This passes the limit of {0} variables. Choose only the cells that are to change, or split the model.",
			"Превышен предел: не более {0} переменных. Выберите только изменяемые ячейки или разделите модель.", r.Language.Number(maxVariables))
		return false
	}
	cells, numbers := make([]model.Cell, 0, sizeOf(ranges)), make(map[model.Cell]int, sizeOf(ranges))
	r.Variables = make([]solvermodel.Variable, 0, sizeOf(ranges))
	for _, area := range ranges {
		labels := r.labels(area)
		block := solvermodel.Block{Sheet: area.Sheet, Address: area.Address(), RowLabels: labels.rows, ColumnLabels: labels.columns}
		for i := range int(area.Size()) {
			named := labels.named(i)
			if _, seen := numbers[named.Cell]; !seen {
				numbers[named.Cell], cells = len(cells), append(cells, named.Cell)
				r.Variables = append(r.Variables, solvermodel.Variable{Named: named})
			}
			block.Variables = append(block.Variables, numbers[named.Cell])
		}
		r.Blocks = append(r.Blocks, block)
		r.refuseMerged(area)
	}
	r.reader, r.bounded = r.book.NewReader(r.Language, r.sheet, cells), make([]bool, len(cells))
	for j := range r.Variables {
		r.Variables[j].Saved = r.reader.Saved(cells[j])
	}
	if slices.ContainsFunc(r.Variables, func(v solvermodel.Variable) bool { return math.Abs(v.Saved) >= symbolic.Overflowed }) {
		for j := range r.Variables {
			r.Variables[j].Saved = math.NaN()
		}
	}
	return true
}

// refuseMerged finds the variables that a merged cell hides. Nobody can see them, or paste a plan into them.
func (r *reading) refuseMerged(variables symbolic.Range) {
	g, err := r.file.Grid(variables.Sheet)
	if err != nil {
		return
	}
	for _, merge := range g.Merges {
		last := model.Cell{Sheet: variables.Sheet, Row: min(merge.Bottom, variables.Bottom), Column: min(merge.Right, variables.Right)}
		overlaps := last.Row >= max(merge.Top, variables.Top) && last.Column >= max(merge.Left, variables.Left)
		if overlaps && (last.Row > merge.Top || last.Column > merge.Left) {
			r.faults.Error(last, "The variable {0} is hidden in the merged cell {1}. Unmerge it, or leave {0} out of the variable cells in Solver.",
				"Переменная {0} скрыта в объединённой ячейке {1}. Отмените объединение или исключите {0} из переменных в «Поиске решения».",
				last.Address(), symbolic.Range{Area: merge}.Address())
		}
	}
}

func sizeOf(ranges []symbolic.Range) (size int64) {
	for _, area := range ranges {
		size += area.Size()
	}
	return size
}

func (r *reading) readObjective() {
	if r.names["opt"] == "" {
		r.Goal = solvermodel.AnyPlan
		return
	}
	r.Goal = map[float64]solvermodel.Goal{1: solvermodel.Maximum, 2: solvermodel.Minimum, 3: solvermodel.Target}[r.setting("typ", 2)]
	if r.Goal == "" {
		r.damaged("typ")
	}
	ranges, problem := r.reader.Ranges(r.names["opt"], r.Language.Say("The objective", "Целевая ячейка"))
	if !r.accept(problem) {
		return
	}
	at := ranges[0].Cell(0)
	r.Objective.Named, r.Objective.Saved = r.labels(firstOf(ranges[0])).named(0), r.reader.Saved(at)
	switch _, variable := r.reader.Variable(at); {
	case sizeOf(ranges) > 1 && (len(ranges) > 1 || !r.isMerged(ranges[0])):
		r.faults.Error(at, "The objective must be one cell, and is the range {0}. Open Solver and choose the cell again.",
			"Целевая ячейка должна быть одна, а задан диапазон {0}. Откройте «Поиск решения» и выберите ячейку заново.", ranges[0].Address())
	case !variable && !r.reader.HasFormula(at):
		r.faults.Error(at, "The objective {0} is blank or a typed value, so no plan can change it. Give it a formula, or choose another cell in Solver.",
			"Целевая ячейка {0} пуста или содержит введённое значение, поэтому от плана не зависит. Введите в неё формулу или выберите в «Поиске решения» другую ячейку.", at.Address())
	default:
		r.objective, problem = r.reader.Cell(at)
		r.accept(problem)
	}
}

func firstOf(area symbolic.Range) symbolic.Range {
	area.Bottom, area.Right = area.Top, area.Left
	return area
}

// isMerged is true for a range that shows as one cell.
func (r *reading) isMerged(area symbolic.Range) bool {
	g, err := r.file.Grid(area.Sheet)
	return err == nil && slices.Contains(g.Merges, area.Area)
}

func (r *reading) warn() {
	for _, at := range r.reader.Links() {
		r.faults.Warn(at, "This cell has a link to another file, and counts at the value that was saved with it.",
			"В этой ячейке ссылка на другой файл; взято сохранённое с ней значение.")
	}
	if r.file.Calculation().Manual {
		r.faults.Warn(r.home(), "Calculation is set to Manual in this workbook, so the values that its formulas show may be out of date. Choose Formulas > Calculation Options > Automatic, save, and solve again.",
			"В этой книге включены вычисления вручную, поэтому значения формул могли устареть. Выберите Формулы > Параметры вычислений > Автоматически, сохраните книгу и повторите расчёт.")
	}
	if r.names["adj1"] != "" {
		r.faults.Warn(r.home(), "Another solver has saved more variable cells, {0}. Like Excel's Solver, Kantor leaves them as they are.",
			"Другой решатель сохранил дополнительные переменные: {0}. Как и «Поиск решения», Kantor их не меняет.", r.names["adj1"])
	}
}

// expand writes the expressions out as the model's terms.
func (r *reading) expand() {
	expressions := make([]symbolic.Expression, len(r.Constraints), len(r.Constraints)+1)
	for i := range expressions {
		expressions[i] = r.reader.Difference(r.left[i], r.right[i])
	}
	terms, subtotals, problem := r.reader.Expand(append(expressions, r.objective))
	if !r.accept(problem) {
		return
	}
	for i := range r.Constraints {
		r.Constraints[i].Terms = terms[i]
		if math.IsInf(r.Constraints[i].Bound(), 0) {
			r.accept(&model.Problem{Severity: model.Error, Cell: r.Constraints[i].Cell, Message: r.Language.Say(
				"This constraint's figures are too large to calculate with.", "Числа в этом ограничении слишком велики для вычислений.")})
		}
	}
	r.Objective.Constant, r.Objective.Terms, r.Subtotals = r.objective.Constant, terms[len(terms)-1], subtotals
	if len(r.Objective.Terms) == 0 && r.Goal != solvermodel.AnyPlan {
		r.Problems = append(r.Problems, model.Problem{Severity: model.Warning, Cell: r.Objective.Cell, Message: r.Language.Say(
			"The objective depends on no variable, so all plans are equally good. Check its formula, and the variable cells in Solver.",
			"Целевая ячейка не зависит от переменных, поэтому все планы равноценны. Проверьте её формулу и переменные в «Поиске решения».")})
	}
	r.Inputs, r.At = r.inputs, r.at
	if math.IsNaN(r.Objective.Saved) && r.Goal != solvermodel.AnyPlan && r.HasSavedPlan() { // the workbook was not calculated
		r.Objective.Saved = r.at(r.SavedPlan()).Objective
	}
}

func (r *reading) inputs(yield func(solvermodel.Content) bool) {
	for c := range r.reader.Reached() {
		if c.IsConstant() && !yield(solvermodel.Content{Cell: c.Cell, Number: c.Constant, Text: c.Text, Logical: c.Logical}) {
			return
		}
	}
}

func (r *reading) at(variables []float64) solvermodel.Values {
	point := r.reader.At(variables)
	v := solvermodel.Values{Objective: point.Value(r.objective), Left: make([]float64, len(r.left)), Right: make([]float64, len(r.left))}
	for i := range r.left {
		v.Left[i], v.Right[i] = point.Value(r.left[i]), point.Value(r.right[i])
	}
	v.Formulas = func(yield func(solvermodel.Content) bool) {
		for c := range r.reader.Reached() {
			if !c.IsConstant() && !yield(solvermodel.Content{Cell: c.Cell, Number: point.Value(c.Expression)}) {
				return
			}
		}
	}
	return v
}
