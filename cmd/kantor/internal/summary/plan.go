package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"

	"kantor/internal/domain"
	"kantor/internal/table"
	"kantor/model"
)

// row is a line of a table.
type row struct {
	name   string
	figure float64
}

// plan gives the gist of a result that has one.
func (v voice) plan(result *model.Result) []string {
	plant, tables := result.Plant, table.Of((*domain.Plant)(result.Plant), result.Plan, result.Costs)
	var lines []string
	if title := plant.Input.Settings.Title.Text; title != "" {
		lines = append(lines, title)
	}
	var levels totals
	for j, m := range plant.Methods {
		if !m.Implied || m.Ingredients.End > m.Ingredients.First || len(plant.Input.BOM) > 0 { // the level of a bare job only repeats the demand
			levels.add(tables.Sited(m.Name.Text, m.Place), result.Plan.Methods[j].Level)
		}
	}
	lines = slices.Concat(lines, v.extent(result), v.table(v.Say("Method", "Способ"), v.Say("Level", "Объём"), levels.Rows))
	switch {
	case result.Staffing != nil:
		lines = append(lines, v.shops(plant, tables, result.Staffings)...)
	case plant.Format > 1:
		lines = append(lines, v.trade(plant, tables)...)
	}
	if plant.Format > 1 {
		lines = append(lines, v.building(result, tables)...)
	}
	return slices.Concat(lines, v.gap(result), v.hedge(result.Hedge))
}

// gap says how far from the best a plan may be.
func (v voice) gap(result *model.Result) []string {
	search := result.Search
	if search == nil || search.Gap >= 1 {
		return nil
	}
	gap := table.GapOf((*domain.Plant)(result.Plant), result.Plan, search, result.Hedge)
	switch {
	case result.Status == model.Stopped:
		return []string{v.Say("The best plan is at most {0}% better", "Наилучший план лучше не более чем на {0}%", v.Number(gap.Percent()))}
	case table.Inexact(search):
		return []string{v.Say("The plan is within {0}% of the best", "План отстаёт от наилучшего не более чем на {0}%", v.Number(gap.Percent()))}
	}
	return nil
}

func (v voice) hedge(h *model.Hedge) []string {
	if h == nil {
		return nil
	}
	return []string{v.Say("Over {0} cases: {1} on average, {2} at worst", "Случаев: {0}; в среднем {1}, в худшем случае {2}",
		strconv.Itoa(len(h.Cases)), v.balance(h.Expected), v.balance(h.Worst))}
}

// shops gives the machines' hours, and each shift's crew or the range of its crews over the periods.
func (v voice) shops(plant *model.Plant, tables *table.Tables, staffings []*model.Staffing) []string {
	var hours totals
	for i, busy := range table.Busy(staffings) {
		m := &plant.Machines[i]
		hours.add(tables.Sited(m.Name.Text, plant.Shops[m.Shop].Place), busy)
	}
	var crews []string
	for _, crew := range tables.CrewRanges(staffings) {
		crews = append(crews, crew.Words(v.Language, crew.Name+plant.Where(crew.Place), strconv.Itoa))
	}
	return append(v.table(v.Say("Machine", "Станок"), v.Say("Hours", "Часы"), hours.Rows),
		v.Say("Workers: {0}", "Рабочие по сменам: {0}", v.List(crews, mostListed)))
}

// table shows the largest figures above zero.
func (v voice) table(nameHead, figureHead string, rows []row) []string {
	rows = slices.DeleteFunc(rows, func(r row) bool { return r.figure <= 0 })
	if len(rows) == 0 {
		return nil
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(b.figure, a.figure) })
	shown, width := rows[:min(len(rows), mostRows)], utf8.RuneCountInString(nameHead)
	for _, r := range shown {
		width = max(width, min(longestName, utf8.RuneCountInString(r.name)))
	}
	const layout = "  %-*s %14s"
	lines := []string{fmt.Sprintf(layout, width, nameHead, figureHead)}
	for _, r := range shown {
		lines = append(lines, fmt.Sprintf(layout, width, r.name, v.figure(r.figure)))
	}
	if more := len(rows) - len(shown); more > 0 {
		lines = append(lines, "  "+v.andMore(more))
	}
	return lines
}

// comparisons has a line for the user's draft, draft hours and scenarios.
func (v voice) comparisons(result *model.Result) []string {
	var lines []string
	if result.Draft != nil && result.Plan != nil {
		lines = append(lines, v.draft(result.Draft))
	}
	if result.DraftHours != nil && len(table.Unstaffed(result.DraftLoadings)) == 0 { // if not, a warning says why
		lines = append(lines, v.Say("Your draft hours can be staffed", "Для вашего проекта загрузки рабочих хватает"))
	}
	if len(result.Scenarios) > 0 {
		lines = append(lines, v.scenarios(result.Scenarios))
	}
	return lines
}

func (v voice) draft(d *model.Draft) string {
	line := v.Say("Your draft: {0}", "Ваш проект плана: {0}", v.balance(d.Cost))
	if d.Saving > 0 {
		line += v.Say(", so the plan saves {0}", ", экономия по плану {0}", v.money(d.Saving))
	}
	if d.ShortageCost > 0 {
		line += v.Say("; its shortages would cost {0} more", "; покрытие его дефицита стоило бы ещё {0}", v.money(d.ShortageCost))
	}
	if len(d.Breaches) > 0 || table.UnpricedGaps(d) > 0 {
		line += v.Say("; it cannot be carried out as it stands", "; в таком виде он невыполним")
	}
	return line
}

func (v voice) scenarios(results []model.ScenarioResult) string {
	var unsolved []string
	for _, s := range results {
		if s.Status != model.Optimal {
			unsolved = append(unsolved, v.Quote(s.Name.Text))
		}
	}
	line := v.Say("Scenarios: {0} of {1} solved", "Сценарии: решено {0} из {1}", strconv.Itoa(len(results)-len(unsolved)), strconv.Itoa(len(results)))
	if len(unsolved) > 0 {
		line += v.Say("; not {0}", "; не решены {0}", v.List(unsolved, mostListed))
	}
	return line
}
