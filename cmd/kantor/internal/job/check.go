package job

import (
	"errors"
	"slices"

	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx"
)

// Check lists the faults of a workbook's inputs.
func Check(file string) Outcome {
	var lines []xlsx.ReadLine
	outcome := examine(file, Valid, model.Invalid, func(book *xlsx.Workbook) []model.Problem {
		lines = book.WhatWasRead()
		in, problems := inputThatFits(book)
		if !model.HasError(problems) {
			problems = append(problems, model.Check(in)...)
		}
		if !model.HasError(problems) {
			problems = append(problems, scenarioFaults(in)...)
		}
		return problems
	})
	outcome.Read = lines
	return outcome
}

// inputThatFits counts it as an error if the input is too large for this machine.
func inputThatFits(book *xlsx.Workbook) (*model.Input, []model.Problem) {
	in, problems := book.Input()
	if model.HasError(problems) {
		return in, problems
	}
	if refused := oversize(in, 0); refused != nil {
		problems = slices.Concat(refused.Problems, problems)
	}
	return in, problems
}

// scenarioFaults are warnings, since a faulty scenario stops neither the base nor the others.
func scenarioFaults(in *model.Input) (warnings []model.Problem) {
	l := text.Language(in.Language)
	for _, scenario := range in.Scenarios {
		for _, p := range model.Check(scenario.Apply(in)) {
			if p.Severity == model.Error {
				p.Severity = model.Warning
				p.Message = l.Say("The scenario {0} cannot be solved. {1}", "Сценарий {0} решить нельзя. {1}", l.Quote(scenario.Name.Text), p.Message)
				warnings = append(warnings, p)
			}
		}
	}
	return warnings
}

// Plant reads a workbook's inputs without solving. The plant is nil unless they are Valid.
func Plant(file string) (plant *model.Plant, outcome Outcome) {
	outcome = examine(file, Valid, model.Invalid, func(book *xlsx.Workbook) []model.Problem {
		in, problems := inputThatFits(book)
		if model.HasError(problems) {
			return problems
		}
		var faults []model.Problem
		plant, faults = model.NewPlant(in)
		return slices.Concat(problems, faults)
	})
	return plant, outcome
}

// Verify tells whether a workbook's result sheets follow from its inputs.
func Verify(file string) Outcome {
	return examine(file, Verified, model.Failed, (*xlsx.Workbook).Verify)
}

func examine(file string, pass, fail model.Status, test func(*xlsx.Workbook) []model.Problem) (outcome Outcome) {
	defer contain(file, text.English, &outcome)
	source, err := open(file)
	if err != nil {
		return unopened(file, err, text.English)
	}
	outcome = Verdict(file, pass, test(source.book)...)
	if outcome.Language = source.language(); model.HasError(outcome.Problems) {
		outcome.Status = fail
	}
	return outcome
}

// document is a workbook and the bytes that it was read from.
type document struct {
	*safefile.Snapshot
	book *xlsx.Workbook
}

// meantForUs includes a workbook whose input sheets have gone, since its old
// results must not be left standing.
func (d document) meantForUs() bool { return d.book.HasInput() || d.book.HasResults() }

func (d document) language() text.Language {
	in, _ := d.book.Input()
	return text.Language(in.Language)
}

func open(path string) (document, error) {
	snapshot, err := safefile.Read(path)
	if err != nil {
		return document{}, err
	}
	book, err := xlsx.Open(snapshot.Data)
	return document{snapshot, book}, err
}

// unopened is the Failure of open. A file that is there but is no workbook is invalid input.
func unopened(file string, err error, language text.Language) Outcome {
	outcome := Failure(file, err, language)
	if errors.As(err, new(*xlsx.Refusal)) {
		outcome.Status = model.Invalid
	}
	return outcome
}
