package jsonline

import "kantor/model"

type load struct {
	Machine string `json:"machine"`
	Job     string `json:"job"`
	Step    string `json:"step,omitzero"`
	place
	Hours Number `json:"hours"`
}

type shift struct {
	Name string `json:"name"`
	place
	Hours   Number `json:"hours"`
	Workers int    `json:"workers"`
}

type spell struct {
	Shift   string `json:"shift"`
	Worker  int    `json:"worker"`
	Machine string `json:"machine"`
	Unit    int    `json:"unit"`
	Job     string `json:"job"`
	Step    string `json:"step,omitzero"`
	place
	Start Number `json:"start"`
	End   Number `json:"end"`
}

type draftHours struct {
	Staffable      bool      `json:"staffable"`
	ViolatedShifts []string  `json:"violated_shifts"`
	MissingHours   Number    `json:"missing_hours"`
	Problems       []problem `json:"problems"`
	// place is that of the violated shifts.
	place
}

func (l *line) addShops(result *model.Result) {
	plant := result.Plant
	l.Horizon = new(Number(result.Plan.Horizon))
	l.Loading, l.Shifts, l.Timetable = []load{}, []shift{}, []spell{}
	for k, hours := range result.Plan.Hours {
		if rate := plant.Rates[k]; hours > 0 {
			job := &plant.Methods[rate.Method]
			l.Loading = append(l.Loading, load{plant.Machines[rate.Machine].Name.Text, job.Name.Text, stepName(plant, rate.Step), placeOf(plant, job.Place), Number(hours)})
		}
	}
	for _, staffing := range result.Staffings {
		shop := plant.Shops[staffing.Shop]
		at := placeOf(plant, shop.Place)
		for v, use := range staffing.Shifts {
			l.Shifts = append(l.Shifts, shift{plant.Shifts[shop.Shifts.First+v].Name.Text, at, Number(use.Length), use.Workers})
		}
		for _, s := range staffing.Timetable {
			l.Timetable = append(l.Timetable, spell{
				Shift: plant.Shifts[s.Shift].Name.Text, Worker: s.Worker,
				Machine: plant.Machines[s.Machine].Name.Text, Unit: s.Unit,
				Job: plant.Methods[s.Method].Name.Text, Step: stepName(plant, s.Step), place: at, Start: Number(s.Start), End: Number(s.End),
			})
		}
	}
}

func stepName(plant *model.Plant, step int) string {
	if step == model.None {
		return ""
	}
	return plant.Steps[step].Name.Text
}

// draftHoursOf adds up the verdicts on all shops, and names the shifts of the one that lacks most hours.
func draftHoursOf(plant *model.Plant, verdicts []*model.DraftHours) *draftHours {
	row, worst := &draftHours{Staffable: true, ViolatedShifts: []string{}, Problems: []problem{}}, verdicts[0]
	for _, verdict := range verdicts {
		row.Staffable = row.Staffable && verdict.Staffing.Staffable
		row.MissingHours += Number(verdict.Missing)
		row.Problems = append(row.Problems, problems(verdict.Faults)...)
		if verdict.Missing > worst.Missing {
			worst = verdict
		}
	}
	if staffing := worst.Staffing; len(staffing.Subsets) > 0 && staffing.Subsets[staffing.Worst].Slack < 0 {
		row.place = placeOf(plant, plant.Shops[staffing.Shop].Place)
		for _, v := range staffing.Subsets[staffing.Worst].Shifts {
			row.ViolatedShifts = append(row.ViolatedShifts, plant.Shifts[v].Name.Text)
		}
	}
	return row
}
