package resolve

import (
	"kantor/internal/domain"
	"kantor/model/internal/overlay"
)

// DraftLevels are the levels of the user's own plan, by method. One that it leaves out is blank.
func DraftLevels(p *domain.Plant) []domain.Number {
	table, levels := overlay.New(&domain.Input{Draft: p.Input.Draft}).Draft, make([]domain.Number, len(p.Methods))
	var drafted map[string]domain.Number
	for j := range p.Methods {
		m := &p.Methods[j]
		if j == 0 || m.Place != p.Methods[j-1].Place {
			drafted = map[string]domain.Number{}
			for _, row := range rowsAt(p, table, m.Place) {
				drafted[row.Method.Text] = row.Level
			}
		}
		levels[j] = drafted[m.Name.Text]
	}
	return levels
}

// DraftedPeriods says of each period whether the Draft has a row for it.
func DraftedPeriods(p *domain.Plant) []bool {
	named := map[string]bool{}
	for i := range p.Input.Draft {
		named[p.Input.Draft[i].Period.Text] = true
	}
	drafted := make([]bool, len(p.Periods))
	for t := range drafted {
		drafted[t] = named[""] || named[p.Periods[t].Name.Text]
	}
	return drafted
}

// DraftLoad is a row of the user's own loading. Step and Rate are None if the shop has no such step or rate.
type DraftLoad struct {
	Row                 *domain.DraftHoursRow
	Machine, Step, Rate int
}

// DraftLoads are the rows of Draft hours that concern each shop's machines.
func DraftLoads(p *domain.Plant) [][]DraftLoad {
	type work struct {
		at        domain.Place
		job, step string
	}
	steps, rates := make(map[work]int, len(p.Steps)), make(map[[2]int]int, len(p.Rates))
	for s, step := range p.Steps {
		steps[work{p.Methods[step.Method].Place, p.Methods[step.Method].Name.Text, step.Name.Text}] = s
	}
	for r, rate := range p.Rates {
		rates[[2]int{rate.Machine, rate.Step}] = r
	}
	table, loads := overlay.New(&domain.Input{DraftHours: p.Input.DraftHours}).DraftHours, make([][]DraftLoad, len(p.Shops))
	for s, shop := range p.Shops {
		machines := map[string]int{}
		for i := shop.Machines.First; i < shop.Machines.End; i++ {
			machines[p.Machines[i].Name.Text] = i
		}
		for _, row := range rowsAt(p, table, shop.Place) {
			if i, here := machines[row.Machine.Text]; here {
				step := indexIn(steps, work{shop.Place, row.Job.Text, row.Step.Text})
				loads[s] = append(loads[s], DraftLoad{row, i, step, indexIn(rates, [2]int{i, step})})
			}
		}
	}
	return loads
}

func indexIn[Key comparable](indexes map[Key]int, key Key) int {
	if i, found := indexes[key]; found {
		return i
	}
	return domain.None
}
