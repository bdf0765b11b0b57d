// Package jsonline writes what --json prints. Scripts rely on it: a field may be
// added, but never changed. docs/commands.md describes each.
package jsonline

import (
	"encoding/json"
	"io"
	"math"

	"kantor/cmd/kantor/internal/job"
	"kantor/model"
)

// line leaves out a list that does not apply, and shows an empty one as [].
type line struct {
	File       string       `json:"file"`
	Output     *string      `json:"output"`
	Status     model.Status `json:"status"`
	LastStatus model.Status `json:"last_status,omitzero"`
	Goal       *model.Goal  `json:"goal"`
	Objective  Number       `json:"objective"`
	Gap        *Number      `json:"gap,omitzero"`
	Bound      *Number      `json:"bound,omitzero"`
	Paid       *Number      `json:"total_as_paid,omitzero"`

	Methods  []method  `json:"methods,omitzero"`
	Products []product `json:"products,omitzero"`

	Purchases []purchase   `json:"purchases,omitzero"`
	Blends    []ingredient `json:"blends,omitzero"`
	Shipments []shipment   `json:"shipments,omitzero"`
	Limits    []limit      `json:"limits,omitzero"`

	Horizon   *Number `json:"horizon,omitzero"`
	Loading   []load  `json:"loading,omitzero"`
	Shifts    []shift `json:"shifts,omitzero"`
	Timetable []spell `json:"timetable,omitzero"`

	Money  []sum    `json:"money,omitzero"`
	Sales  []sale   `json:"sales,omitzero"`
	Advice []advice `json:"advice,omitzero"`
	Hedge  *hedge   `json:"hedge,omitzero"`

	Draft      *draft       `json:"draft,omitzero"`
	DraftHours *draftHours  `json:"draft_hours,omitzero"`
	Scenarios  []scenario   `json:"scenarios,omitzero"`
	Changes    *changes     `json:"changes,omitzero"`
	Models     []savedModel `json:"models,omitzero"`
	Read       []readLine   `json:"read,omitzero"`
	Problems   []problem    `json:"problems"`
}

type scenario struct {
	Name        string       `json:"name"`
	Status      model.Status `json:"status"`
	Objective   Number       `json:"objective"`
	Problems    []problem    `json:"problems"`
	Probability optional     `json:"probability,omitzero"`
	Sweep       string       `json:"sweep,omitzero"`
	Step        optional     `json:"step,omitzero"`
}

// readLine is a line of the table "What was read".
type readLine struct {
	Sheet string `json:"sheet"`
	Cell  string `json:"cell"`
	Found string `json:"found"`
	Taken string `json:"taken"`
}

type problem struct {
	Severity model.Severity `json:"severity"`
	Sheet    string         `json:"sheet"`
	Cell     string         `json:"cell"`
	Message  string         `json:"message"`
}

var none = Number(math.NaN())

// Write prints an outcome as one line.
func Write(w io.Writer, outcome job.Outcome) error {
	l := line{
		File: outcome.File, Output: nullable(outcome.Output),
		Status: outcome.Status, LastStatus: outcome.Last,
		Goal: nullable(outcome.Goal), Objective: Number(outcome.Objective), Problems: problems(outcome.Problems),
	}
	if result := outcome.Result; result != nil && result.Plant != nil {
		l.addResult(sourceOf(result))
		if result.Plan != nil {
			l.Advice = adviceOf(result.Advice)
		}
	}
	for _, r := range outcome.Read {
		l.Read = append(l.Read, readLine{r.Cell.Sheet, r.Cell.Address(), r.Found, r.Taken})
	}
	l.Changes = changesOf(outcome.Changes)
	l.Models = savedModels(outcome.Models)
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(l)
}

func (l *line) addResult(result source) {
	if result.Plan != nil {
		l.Methods, l.Products = methods(result), products(result)
		if result.Search != nil {
			l.Gap = new(Number(result.Search.Gap))
		}
		if result.Staffing != nil {
			l.addShops(result)
		}
		l.addFlows(result)
		if result.Plant.Format > 1 && result.Search != nil {
			l.Bound = new(Number(result.Search.Bound))
		}
		if result.Plant.Goal == model.LeastCost {
			l.addMoney(result)
		}
		if result.Hedge != nil {
			l.Hedge = hedgeOf(result.Hedge)
		}
		if result.Plant.HasPeriods() {
			l.Paid = new(Number(result.Plan.Paid.Total()))
		}
	}
	if result.Draft != nil {
		l.Draft = draftOf(result.Plant, result.Draft)
	}
	if result.DraftHours != nil {
		l.DraftHours = draftHoursOf(result)
	}
	for _, s := range result.Scenarios {
		l.Scenarios = append(l.Scenarios, scenario{
			Name: s.Name.Text, Status: s.Status, Objective: Number(s.Objective), Problems: problems(s.Problems),
			Probability: ifGiven(s.Probability), Sweep: s.Sweep.Text, Step: ifGiven(s.Step),
		})
	}
}

func problems(list []model.Problem) []problem {
	rows := make([]problem, len(list))
	for i, p := range list {
		rows[i] = problem{p.Severity, p.Cell.Sheet, p.Cell.Address(), p.Message}
	}
	return rows
}
