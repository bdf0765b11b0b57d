// Package summary words an outcome for a person at a terminal, or for a log.
// Statuses are English, and the rest is in the outcome's language.
package summary

import (
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/job"
	"kantor/internal/text"
	"kantor/model"
)

// A summary fits one screen. The workbook and the JSON have the rest.
const (
	mostRows     = 8
	mostProblems = 12
	mostListed   = 6
	longestName  = 40
)

// voice words the figures of one workbook.
type voice struct {
	text.Language
	currency string
}

// Write prints a few lines: the verdict, the gist of the plan, and the problems.
func Write(w io.Writer, outcome job.Outcome) error {
	v := voice{outcome.Language, outcome.Currency}
	var details []string
	if result := outcome.Result; result != nil && result.Plan != nil {
		details = v.plan(result)
	}
	details = slices.Concat(details, v.models(outcome.Models), v.problems(outcome.Brief))
	if result := outcome.Result; result != nil && result.Plant != nil {
		details = append(details, v.comparisons(result)...)
	}
	details = append(details, v.changes(outcome)...)
	switch {
	case outcome.Output != "" && math.IsNaN(outcome.Objective) && outcome.Models == nil:
		details = append(details, v.Say("The problems are also listed in {0}", "Замечания записаны и в книгу {0}", outcome.Output))
	case outcome.Output != "":
		details = append(details, v.Say("The result sheets are in {0}", "Листы результатов записаны в книгу {0}", outcome.Output))
	}
	var lines strings.Builder
	lines.WriteString(console.Safe(outcome.File+": "+v.verdict(outcome.Brief)) + "\n")
	for _, detail := range details {
		lines.WriteString("  " + console.Safe(detail) + "\n")
	}
	_, err := io.WriteString(w, lines.String())
	return err
}

// Line is the verdict, the first problem unless the workbook has its plan, and the notes on the file.
func Line(brief job.Brief) string {
	v := voice{brief.Language, brief.Currency}
	line, separator := brief.File+": "+v.verdict(brief), ": "
	for _, p := range brief.Headlines() {
		switch {
		case slices.Contains(brief.Notes, p):
			line += separator + v.Say("warning: {0}", "внимание: {0}", placed(p))
		case brief.Status != model.Optimal && brief.Last != model.Optimal:
			line += separator + placed(p)
		default:
			continue
		}
		separator = " "
	}
	return console.Safe(line)
}

// problems puts errors first, and cuts the list short only if the workbook has it
// whole. That is never so for the notes on the file.
func (v voice) problems(brief job.Brief) []string {
	onSheets := slices.DeleteFunc(slices.Clone(brief.Problems), func(p model.Problem) bool { return slices.Contains(brief.Notes, p) })
	return append(v.list(onSheets, brief.Output != ""), v.list(brief.Notes, false)...)
}

func (v voice) list(problems []model.Problem, mayCut bool) []string {
	problems = slices.SortedStableFunc(slices.Values(problems), func(a, b model.Problem) int {
		return cmp.Compare(a.Severity, b.Severity) // "error" sorts before "warning"
	})
	var lines []string
	for i, p := range problems {
		switch {
		case i == mostProblems && mayCut:
			return append(lines, v.andMore(len(problems)-i))
		case p.Severity == model.Error:
			lines = append(lines, v.Say("error: {0}", "ошибка: {0}", placed(p)))
		default:
			lines = append(lines, v.Say("warning: {0}", "внимание: {0}", placed(p)))
		}
	}
	return lines
}

func (v voice) andMore(n int) string { return v.Say("and {0} more", "и ещё {0}", strconv.Itoa(n)) }

func placed(p model.Problem) string {
	if place := p.Cell.String(); place != "" {
		return place + ": " + p.Message
	}
	return p.Message
}

func (v voice) verdict(brief job.Brief) string {
	status := string(brief.Status)
	switch {
	case brief.Status == job.Unchanged && !brief.Passed():
		return v.Say("{0}, still {1}", "{0}, по-прежнему {1}", status, string(brief.Last))
	case math.IsNaN(brief.Objective):
		return status
	case brief.Status == model.Stopped:
		return v.Say("{0} at the time limit, {1}, not proven best", "{0}, время вышло, {1}, оптимальность не доказана", status, v.objective(brief))
	}
	return status + ", " + v.objective(brief)
}

func (v voice) objective(brief job.Brief) string {
	value := brief.Objective
	switch brief.Goal {
	case model.LeastTime:
		return v.Say("{0} hours", "часов: {0}", v.Number(value))
	case model.LeastWork:
		return v.Say("{0} machine hours", "станко-часов: {0}", v.Number(value))
	case model.FewestWorkers:
		return v.Say("crews of {0} in all", "рабочих: {0}", v.Number(value))
	default:
		return v.balance(value)
	}
}

func (v voice) balance(cost float64) string {
	if cost < 0 {
		return v.Say("profit {0}", "прибыль {0}", v.money(-cost))
	}
	return v.Say("cost {0}", "затраты {0}", v.money(cost))
}

func (v voice) money(amount float64) string {
	return strings.TrimSpace(v.figure(amount) + " " + v.currency)
}

// figure has two decimals, or more if it would otherwise lose its first digits.
func (v voice) figure(value float64) string {
	if math.Abs(value) < 1 {
		return v.Number(value)
	}
	return v.Fixed(value, 2)
}
