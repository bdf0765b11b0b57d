// Package job takes one workbook from file to file. The commands solve and
// batch differ only in the Options they give it.
package job

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/solvermodel"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx"
)

// The verdicts on a file that the model does not give.
const (
	// Unchanged means that the results in the file already answer its inputs.
	Unchanged model.Status = "unchanged"
	// Busy means that somebody else has the file.
	Busy model.Status = "busy"
	// Ignored means that the file is not meant for Kantor.
	Ignored model.Status = "ignored"
	// Valid and Verified mean that a workbook passes Check and Verify.
	Valid    model.Status = "valid"
	Verified model.Status = "verified"
	// Imported and Rolled mean that Import and Roll have done their work.
	Imported model.Status = "imported"
	Rolled   model.Status = "rolled"
)

// Outcome is what became of one file.
type Outcome struct {
	Brief
	// Result is nil unless the workbook was solved just now.
	Result *model.Result
	// Models are the workbook's saved Solver models, if they were looked at.
	Models []*solvermodel.Result
	// Read is the table "What was read". Only Check gives it.
	Read []xlsx.ReadLine
	// Changes is nil unless the workbook was compared with an earlier plan just now. Earlier is the file of that plan, if it is another.
	Changes *xlsx.Changes
	Earlier string
	// Account tells people, line by line, what Import or Roll has done and what comes next.
	Account []string
}

// Brief is an Outcome without the plan, small enough to keep for thousands of files.
type Brief struct {
	File string
	// Output is the file that was written, or "".
	Output string
	Status model.Status
	// Last is the status that the results in an Unchanged file show.
	Last model.Status
	Goal model.Goal
	// Objective is NaN if there is no plan.
	Objective float64
	// Difference, unless nil, is the change of the objective since the plan before, and Cause names its main cause.
	Difference *float64
	Cause      string
	Currency   string
	Problems   []model.Problem
	// Language is the one to speak of the file in.
	Language text.Language
	// FileFault says that the file could not be opened or written.
	FileFault bool
	// Stalled says that the file's drive did not answer in time.
	Stalled bool
	// Interrupted says that the search was ended by hand, and its plan kept.
	Interrupted bool
	// Needs, unless zero, is the memory without which the file was not tried.
	Needs int64
	// Notes are those of the Problems that are about the file, and so stand on no
	// result sheet. Attention says that one of them calls for a person.
	Notes     []model.Problem
	Attention bool
}

func warning(message string) model.Problem {
	return model.Problem{Severity: model.Warning, Message: message}
}

// Note adds a warning that every log shows, whatever the status.
func (b *Brief) Note(p model.Problem) {
	b.Problems, b.Notes = append(b.Problems, p), append(b.Notes, p)
}

// Alert adds a Note that calls for a person.
func (b *Brief) Alert(message string) {
	b.Note(warning(message))
	b.Attention = true
}

// NeedsAttention reports whether somebody should look at the file.
func (b Brief) NeedsAttention() bool { return b.Attention || !b.Passed() }

// Headlines are the first problem and the Notes.
func (b Brief) Headlines() []model.Problem {
	if first, found := b.FirstProblem(); found && !slices.Contains(b.Notes, first) {
		return append([]model.Problem{first}, b.Notes...)
	}
	return b.Notes
}

// Passed reports whether all is well with the file, or it is left for later.
func (b Brief) Passed() bool {
	if b.Status == Unchanged {
		return b.Last == model.Optimal
	}
	return slices.Contains([]model.Status{model.Optimal, Busy, Ignored, Valid, Verified, Imported, Rolled}, b.Status)
}

// FirstProblem is the first error or, if there is none, the first warning.
func (b Brief) FirstProblem() (problem model.Problem, found bool) {
	if len(b.Problems) == 0 {
		return model.Problem{}, false
	}
	first := slices.IndexFunc(b.Problems, func(p model.Problem) bool { return p.Severity == model.Error })
	return b.Problems[max(first, 0)], true
}

// Verdict is the Outcome of a file that has no figures to show.
func Verdict(file string, status model.Status, problems ...model.Problem) Outcome {
	return Outcome{Brief: Brief{File: file, Status: status, Objective: math.NaN(), Problems: problems}}
}

// Failure is the Outcome of a file that could not be opened or written.
func Failure(file string, err error, language text.Language) Outcome {
	var (
		unsafe  *safefile.Error
		refusal *xlsx.Refusal
	)
	status, problem := model.Failed, model.Problem{Severity: model.Error, Message: err.Error()}
	switch {
	case errors.As(err, &refusal):
		problem = refusal.Problem
	case errors.As(err, &unsafe):
		problem.Message = unsafe.Say(language)
		if unsafe.Busy {
			status = Busy
		}
	}
	outcome := Verdict(file, status, problem)
	outcome.FileFault, outcome.Stalled, outcome.Language = true, safefile.Stalled(err), language
	if unsafe != nil && unsafe.Warning != nil {
		outcome.Alert(unsafe.Warning.Say(language))
	}
	return outcome
}

// Crash is the Outcome of a file that Kantor itself broke down on.
func Crash(file, cause string, language text.Language) Outcome {
	return Verdict(file, model.Failed, model.Problem{Severity: model.Error, Message: language.Say(
		"Kantor broke down on this workbook. Unless memory ran out, please report it, with the workbook: {0}",
		"При обработке книги в Kantor произошёл сбой. Если дело не в нехватке памяти, сообщите о нём, приложив книгу: {0}",
		cause)})
}

// contain, when deferred, turns a panic into the failure of one file.
func contain(file string, language text.Language, outcome *Outcome) {
	if fault := recover(); fault != nil {
		*outcome = Crash(file, fmt.Sprint(fault), language)
	}
}
