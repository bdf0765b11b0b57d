package changes

import (
	"math"
	"slices"
	"time"

	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/memory"
)

// modelRecord is what a workbook remembers of the Solver model of one sheet.
type modelRecord struct {
	sheet string
	// fingerprint is that of the model that the first plan answers.
	fingerprint string
	// plans are the last good one, and the one before it if there was one.
	plans []Plan
}

func codeModels(c *coder, records *[]modelRecord) {
	codeList(c, records, func(r *modelRecord) {
		codeTexts(c, &r.sheet, &r.fingerprint)
		codeList(c, &r.plans, func(p *Plan) { p.code(c) })
	})
}

// recallModels is nil if the record is missing or damaged.
func recallModels(sections memory.Sections) (records []modelRecord) {
	if sections[memory.OldModels] != nil {
		return oldModels(sections[memory.OldModels])
	}
	c := newReader(sections[memory.Models])
	codeModels(c, &records)
	if c.failed {
		return nil
	}
	return records
}

// CompareModels gives each result its Changes from the last good plan for another model than its own, as
// told by fingerprint. It returns the section memory.Models for the next run, or nil if there is nothing to keep.
func CompareModels(results []*solvermodel.Result, past memory.Sections, now time.Time, fingerprint func(*solvermodel.Model) string) []byte {
	known := recallModels(past)
	var kept []modelRecord
	for _, r := range results {
		var record modelRecord
		if i := slices.IndexFunc(known, func(k modelRecord) bool { return k.sheet == r.Sheet }); i >= 0 {
			record = known[i]
		}
		earlier, mark := record.plans, fingerprint(r.Model)
		switch {
		case mark == record.fingerprint && len(earlier) > 0:
			earlier = earlier[1:]
		case r.Status == model.Optimal:
			record = modelRecord{r.Sheet, mark, append([]Plan{modelPlan(r, now)}, earlier[:min(1, len(earlier))]...)}
		}
		r.Changes = nil
		if len(earlier) > 0 {
			r.Changes = modelChanges(earlier[0], r)
		}
		if len(record.plans) > 0 {
			kept = append(kept, record)
		}
	}
	if kept == nil {
		return nil
	}
	c := newWriter()
	codeModels(c, &kept)
	return c.data
}

// BetweenModels gives each later result its Changes from the earlier one of the same sheet, or a warning if that has no plan.
func BetweenModels(earlier, later []*solvermodel.Result) {
	for _, r := range later {
		if i := slices.IndexFunc(earlier, func(e *solvermodel.Result) bool { return e.Sheet == r.Sheet && e.Plan != nil }); i >= 0 {
			r.Changes = modelChanges(modelPlan(earlier[i], time.Time{}), r)
			continue
		}
		r.Problems = append(r.Problems, model.Problem{Severity: model.Warning, Cell: model.Cell{Sheet: r.Sheet}, Message: r.Language.Say(
			"There is nothing to compare with: the earlier workbook has no plan for this sheet.", "Сравнивать не с чем: в прежней книге нет плана для этого листа.")})
	}
}

func subjectOf(v *solvermodel.Variable) Subject {
	return Subject{Kind: variable, Name: v.Name, cell: v.Cell}
}

func modelPlan(r *solvermodel.Result, made time.Time) Plan {
	p := Plan{Time: made, Objective: r.Best()}
	for j, x := range r.Plan.Variables {
		if x != 0 {
			p.facts = append(p.facts, fact{subjectOf(&r.Variables[j]), x})
		}
	}
	return p
}

func modelChanges(before Plan, r *solvermodel.Result) *solvermodel.Changes {
	c := Comparison{Before: before}
	var present map[Subject]bool
	if r.Plan != nil {
		c.Now = new(modelPlan(r, time.Time{}))
		c.Before.facts, present = matchVariables(before.facts, r.Variables)
	}
	found := &solvermodel.Changes{Since: before.Time, Objective: before.Objective}
	for _, m := range c.Moves() {
		if m.Old != 0 && !present[m.Subject] {
			m.New = math.NaN()
		}
		found.Moves = append(found.Moves, solvermodel.Move{Named: solvermodel.Named{Cell: m.cell, Name: m.Name}, Old: m.Old, New: m.New})
	}
	return found
}

// matchVariables restates an earlier plan for the present variables. It goes by their names, so that inserting or sorting
// rows changes nothing. A name that is not unique, or is no longer there, gives way to the cell.
func matchVariables(facts []fact, variables []solvermodel.Variable) (restated []fact, matched map[Subject]bool) {
	// The zero Subject stands for a name that several variables have.
	byName, byCell := map[string]Subject{"": {}}, map[model.Cell]Subject{}
	for j := range variables {
		s := subjectOf(&variables[j])
		byCell[s.cell] = s
		if _, taken := byName[s.Name]; taken {
			byName[s.Name] = Subject{}
		} else {
			byName[s.Name] = s
		}
	}
	matched = map[Subject]bool{}
	take := func(f fact, s Subject) bool {
		if s == (Subject{}) || matched[s] {
			return false
		}
		matched[s], restated = true, append(restated, fact{s, f.value})
		return true
	}
	var unnamed []fact
	for _, f := range facts {
		if !take(f, byName[f.Name]) {
			unnamed = append(unnamed, f)
		}
	}
	for _, f := range unnamed {
		if !take(f, byCell[f.cell]) {
			f.Of = "gone" // this keeps it apart from the variable that has its cell now
			restated = append(restated, f)
		}
	}
	return restated, matched
}
