package symbolic

import (
	"errors"
	"strconv"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/formula"
	"kantor/xlsx/internal/ooxml"
)

// The limits of one Reader. They keep a refusal within seconds and about 1 GB.
const (
	// MaxCells bounds the formulas that are reached, and the items of one array.
	MaxCells = 2_000_000
	// maxItems bounds the items of all the arrays in one formula.
	maxItems = 4 * MaxCells
	// MaxNonzeros bounds the coefficients of all expressions together.
	MaxNonzeros = 10_000_000
	// maxSteps bounds the work: a step is about one cell looked at.
	maxSteps = 300_000_000
	// itemSteps is what making one item of an array counts for.
	itemSteps = 6
	// maxNames bounds the nesting of defined names.
	maxNames = 32
)

// fault is why, and at which cell, something has no linear expression.
type fault struct {
	reason reason
	// cell has no row for a formula that stands in no cell.
	cell model.Cell
	// detail is a name or an error value. saved and found are the values that were compared.
	detail       string
	saved, found *scalar
	err          error
}

type reason uint8

const (
	// waiting is not for the user: the formula will be worked out again when the cells that it needs are.
	waiting reason = iota
	product
	quotient
	power
	comparison
	textual
	choice
	curved
	unknownFunction
	unknownName
	unsupported
	localText
	localCriterion
	localOrder
	unsorted
	macro
	notCalculable
	asDisplayed
	external
	circle
	errorValue
	notNumber
	notReference
	syntax
	mismatch
	unreadable
	overflow
	tooDeep
	tooManyCells
	tooManyNonzeros
	tooMuchWork
)

// say words a fault. subject names the formula if it stands in no cell.
func (f *fault) say(l text.Language, subject string) string {
	if f.cell.Row > 0 {
		subject = f.cell.Address()
	}
	say := func(english, russian string, args ...string) string {
		return l.Say(english, russian, append([]string{subject, f.detail}, args...)...)
	}
	notLinear := " " + l.Say("The model is not linear, and Kantor solves only linear models.", "Модель нелинейна, а Kantor решает только линейные модели.")
	split := " " + l.Say("Simplify the formulas, or split the work among several workbooks.", "Упростите формулы или разделите расчёт на несколько книг.")
	switch f.reason {
	case product:
		return say("{0} multiplies two variables.", "{0}: перемножаются две переменные.") + notLinear
	case quotient:
		return say("{0} divides by a variable.", "{0}: деление на переменную.") + notLinear + " " +
			l.Say("A limit on a ratio, such as A/B <= 0.4, can be written as A <= 0.4*B.", "Ограничение на долю, например A/B <= 0,4, можно записать как A <= 0,4*B.")
	case power:
		return say("{0} has a variable in a power.", "{0}: переменная входит в степень.") + notLinear
	case comparison:
		return say("{0} compares a variable with something.", "{0}: переменная с чем-то сравнивается.") + notLinear
	case textual:
		return say("{0} makes a text of a variable.", "{0}: переменная превращается в текст.") + notLinear
	case choice:
		return say("{0} lets a variable decide what {1} chooses.", "{0}: выбор в функции {1} зависит от переменной.") + notLinear
	case curved:
		return say("{0} applies {1} to a variable.", "{0}: функция {1} применяется к переменной.") + notLinear
	case unknownFunction:
		return say("{0} uses the function {1}, which Kantor does not know. If that part depends on no variable, put it into a cell of its own and save the workbook in Excel.",
			"{0}: функция {1} неизвестна Kantor. Если эта часть формулы не зависит от переменных, вынесите её в отдельную ячейку и сохраните книгу в Excel.")
	case macro:
		return say("{0} uses the function {1}, which is not one of Excel's own, so Kantor cannot tell which cells it reads. Replace it with ordinary formulas, or with its value.",
			"{0}: функция {1} не входит в Excel, поэтому неизвестно, какие ячейки она читает. Замените её обычными формулами или значением.")
	case notCalculable:
		return say("{0} uses the function {1}, which Kantor cannot work out. Recalculate the workbook in Excel and save it, or type the value.",
			"{0}: Kantor не умеет вычислять функцию {1}. Пересчитайте книгу в Excel и сохраните её либо введите значение.")
	case asDisplayed:
		return say("{0} cannot be worked out, because this workbook rounds every number to the digits shown. Recalculate it in Excel and save it.",
			"{0}: формулу нельзя вычислить, потому что книга округляет числа до показанных знаков. Пересчитайте её в Excel и сохраните.")
	case localCriterion:
		return say("{0} has the criterion \"{1}\", whose meaning depends on the computer's settings. Put the date or number into a cell, and join that to the sign, as in \">=\"&A1.",
			"{0}: смысл условия «{1}» зависит от настроек компьютера. Введите дату или число в ячейку и присоедините её к знаку, например \">=\"&A1.")
	case localOrder:
		return say("{0} asks which of {2} and {3} comes first, and that depends on the computer's settings. Compare numbers instead, or look for an exact match.",
			"{0}: порядок текстов {2} и {3} зависит от настроек компьютера. Сравнивайте числа или ищите точное совпадение.", f.saved.show(l), f.found.show(l))
	case unsorted:
		return say("{0} has {1} look for the nearest value in a list that is not sorted, so what it finds is a matter of chance. Sort the list, or ask for an exact match with a last argument of 0.",
			"{0}: функция {1} ищет ближайшее значение в неупорядоченном списке, поэтому результат случаен. Отсортируйте список или задайте точный поиск последним аргументом 0.")
	case unknownName:
		return say("{0} refers to \"{1}\", which is not in the workbook.", "{0}: ссылка на «{1}», а такого имени в книге нет.")
	case unsupported:
		return say("{0} uses {1} in a way that Kantor cannot follow. Write the formula more simply.", "{0}: Kantor не может разобрать такое применение {1}. Запишите формулу проще.")
	case localText:
		return say("{0} takes the text \"{1}\" for a number, and which number depends on the computer's settings. Type it as a number.",
			"{0}: текст «{1}» используется как число, а его значение зависит от настроек компьютера. Введите его как число.")
	case external:
		return say("{0} has a link to another file. Bring that figure into a cell of its own in this workbook.",
			"{0}: ссылка на другой файл. Перенесите это число в отдельную ячейку этой книги.")
	case circle:
		return say("{0} is part of a circular reference: its value depends on itself.", "{0}: циклическая ссылка, значение зависит от самого себя.")
	case errorValue:
		return say("{0} gives the error {1}, and the model depends on it.", "{0}: ошибка {1}, а модель зависит от этого значения.")
	case notNumber:
		return say("{0} holds the text \"{1}\", where the model needs a number.", "{0}: текст «{1}» там, где модели нужно число.")
	case notReference:
		return say("{0} is not a range of cells. Open Solver and choose the cells again.", "{0}: это не диапазон ячеек. Откройте «Поиск решения» и выберите ячейки заново.")
	case syntax:
		return say("{0} has a formula that Kantor cannot read.", "{0}: Kantor не может прочитать формулу.")
	case mismatch:
		return say("{0} was saved as {2}, but at the saved values of the variables its formula gives {3}. Recalculate the workbook in Excel (Ctrl+Alt+F9) and save it. If that does not help, Kantor misreads the formula: write it more simply.",
			"{0}: сохранено значение {2}, но при сохранённых значениях переменных формула даёт {3}. Пересчитайте книгу в Excel (Ctrl+Alt+F9) и сохраните. Если это не поможет, Kantor читает формулу неверно: запишите её проще.",
			f.saved.show(l), f.found.show(l))
	case unreadable:
		if known, ok := errors.AsType[*ooxml.Error](f.err); ok {
			return known.Say(l)
		}
		return f.err.Error()
	case overflow:
		return say("{0} gives a variable a coefficient too large to calculate with.", "{0}: коэффициент при переменной слишком велик для вычислений.")
	case tooDeep:
		return say("{0} passes the limits of a formula: {2} characters, {3} levels of brackets and operations, and {4} names within one another.",
			"{0}: превышены пределы формулы: {2} знаков, {3} уровней скобок и действий, {4} вложенных имён.",
			l.Number(formula.MaxLength), strconv.Itoa(formula.MaxDepth), strconv.Itoa(maxNames)) + split
	case tooManyCells:
		return say("{0} passes the limit of {2} formulas to follow or items in an array, or {3} items in the arrays of one formula.",
			"{0}: превышен предел в {2} прослеживаемых формул или элементов в массиве либо {3} элементов в массивах одной формулы.", l.Number(MaxCells), l.Number(maxItems)) + split
	case tooManyNonzeros:
		return say("{0} passes the limit of {2} coefficients in a model.", "{0}: превышен предел в {2} коэффициентов в модели.", l.Number(MaxNonzeros)) + split
	case tooMuchWork, waiting:
	}
	return say("{0} passes the limit of {2} steps for working out formulas.", "{0}: превышен предел в {2} шагов на разбор формул.", l.Number(maxSteps)) + split
}

// fail is a fault of the formula that is being worked out.
func (r *Reader) fail(why reason, detail string) scalar {
	if f := r.lastFault; f == nil || f.reason != why || f.detail != detail || f.cell != r.at.address() {
		r.lastFault = &fault{reason: why, cell: r.at.address(), detail: detail}
	}
	return scalar{kind: faultKind, fault: r.lastFault}
}

// excelError is an error value, which a formula such as IFERROR may yet catch.
func (r *Reader) excelError(code string) scalar {
	return scalar{kind: errorKind, text: code, fault: r.fail(errorValue, code).fault}
}

// stop ends all further work with the first fault that it is given.
func (r *Reader) stop(f *fault) scalar {
	if r.stopped == nil {
		r.stopped = f
	}
	return scalar{kind: faultKind, fault: r.stopped}
}

// allot counts the items of a new array, and is false once the Reader has stopped.
func (r *Reader) allot(items int) bool {
	r.allotted += items
	if r.allotted > maxItems {
		r.stop(r.fail(tooManyCells, "").fault)
	}
	return r.spend(itemSteps * items)
}

// spend counts work, and is false once the Reader has stopped.
func (r *Reader) spend(steps int) bool {
	r.steps += int64(steps)
	if r.steps > maxSteps && r.stopped == nil {
		r.stop(r.fail(tooMuchWork, "").fault)
	}
	return r.stopped == nil
}
