package jsonline

import "kantor/internal/table"

type load struct {
	Machine string `json:"machine"`
	Job     string `json:"job"`
	Step    string `json:"step,omitzero"`
	place
	Hours Number `json:"hours"`
	Setup Number `json:"setup_hours"`
}

type shift struct {
	Name string `json:"name"`
	place
	Hours    Number `json:"hours"`
	Workers  int    `json:"workers"`
	Overtime Number `json:"overtime"`
}

type spell struct {
	Shift   string `json:"shift"`
	Worker  int    `json:"worker"`
	Machine string `json:"machine"`
	Unit    int    `json:"unit"`
	Job     string `json:"job"`
	Step    string `json:"step,omitzero"`
	place
	Start    Number `json:"start"`
	End      Number `json:"end"`
	Setup    bool   `json:"setup,omitzero"`
	Overtime bool   `json:"overtime,omitzero"`
}

type draftHours struct {
	Staffable      bool      `json:"staffable"`
	ViolatedShifts []string  `json:"violated_shifts"`
	MissingHours   Number    `json:"missing_hours"`
	Problems       []problem `json:"problems"`
	// place is that of the violated shifts.
	place
}

func (l *line) addShops(result source) {
	plant := result.Plant
	l.Horizon = new(Number(result.Plan.Horizon))
	l.Loading, l.Shifts, l.Timetable = []load{}, []shift{}, []spell{}
	for k := range result.Plan.Hours {
		if row := result.tables.Load(k); row.Hours > 0 || row.Setup > 0 {
			l.Loading = append(l.Loading, load{row.Machine, row.Job, row.Step, result.place(row.Place), Number(row.Hours), Number(row.Setup)})
		}
	}
	for _, crew := range result.tables.Crews(result.Staffings) {
		l.Shifts = append(l.Shifts, shift{crew.Name.Text, result.place(crew.Place), Number(crew.Length), crew.Workers, Number(crew.Overtime)})
	}
	for _, staffing := range result.Staffings {
		at := result.place(plant.Shops[staffing.Shop].Place)
		for _, s := range staffing.Timetable {
			l.Timetable = append(l.Timetable, spell{
				Shift: plant.Shifts[s.Shift].Name.Text, Worker: s.Worker,
				Machine: plant.Machines[s.Machine].Name.Text, Unit: s.Unit,
				Job: plant.Methods[s.Method].Name.Text, Step: result.tables.Step(s.Step), place: at,
				Start: Number(s.Start), End: Number(s.End), Setup: s.Setup, Overtime: s.Overtime,
			})
		}
	}
}

// draftHoursOf adds up the verdicts on all shops, and names the shifts of the one that lacks most hours.
func draftHoursOf(result source) *draftHours {
	plant, verdicts := result.Plant, result.DraftLoadings
	row, worst := &draftHours{Staffable: len(table.Unstaffed(verdicts)) == 0, ViolatedShifts: []string{}, Problems: []problem{}}, verdicts[0]
	for _, verdict := range verdicts {
		row.MissingHours += Number(verdict.Missing)
		row.Problems = append(row.Problems, problems(verdict.Faults)...)
		if verdict.Missing > worst.Missing {
			worst = verdict
		}
	}
	if staffing := worst.Staffing; len(staffing.Subsets) > 0 && staffing.Subsets[staffing.Worst].Slack < 0 {
		row.place = result.place(plant.Shops[staffing.Shop].Place)
		for _, v := range staffing.Subsets[staffing.Worst].Shifts {
			row.ViolatedShifts = append(row.ViolatedShifts, plant.Shifts[v].Name.Text)
		}
	}
	return row
}
