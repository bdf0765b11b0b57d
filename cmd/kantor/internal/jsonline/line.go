// Package jsonline writes what --json prints. Scripts rely on it: a field may be
// added, but never changed. docs/commands.md describes each.
package jsonline

import (
	"encoding/json"
	"io"

	"kantor/cmd/kantor/internal/job"
	"kantor/internal/domain"
	"kantor/internal/table"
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

// Write prints an outcome as one line.
func Write(w io.Writer, outcome job.Outcome) error {
	l := line{
		File: outcome.File, Output: nullable(outcome.Output),
		Status: outcome.Status, LastStatus: outcome.Last,
		Goal: nullable(outcome.Goal), Objective: Number(outcome.Objective), Problems: problems(outcome.Problems),
	}
	if result := outcome.Result; result != nil && result.Plant != nil {
		l.addResult(source{result, table.Of((*domain.Plant)(result.Plant), result.Plan, result.Costs)})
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
		l.addPlan(result)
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

func (l *line) addPlan(result source) {
	l.Methods, l.Products, l.Advice = methods(result), products(result), adviceOf(result.Advice)
	l.addFlows(result)
	if search := result.Search; search != nil {
		l.Gap = new(Number(search.Gap))
		if result.Plant.Format > 1 {
			l.Bound = new(Number(search.Bound))
		}
	}
	if result.Staffing != nil {
		l.addShops(result)
	}
	if result.Plant.Goal == model.LeastCost {
		l.addMoney(result)
	}
	if h := result.Hedge; h != nil {
		l.Hedge = &hedge{Number(h.Expected), Number(h.Worst), Number(h.ValueOfInformation), Number(h.ValueOfHedging)}
	}
	if result.Plant.HasPeriods() {
		l.Paid = new(Number(result.Plan.Paid.Total()))
	}
}

func problems(list []model.Problem) []problem {
	rows := make([]problem, len(list))
	for i, p := range list {
		rows[i] = problem{p.Severity, p.Cell.Sheet, p.Cell.Address(), p.Message}
	}
	return rows
}
