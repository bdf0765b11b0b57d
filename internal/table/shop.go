package table

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/text"
)

// Load is the time that one group of machines spends on one step of a job.
type Load struct {
	domain.Place
	Machine, Job, Step string
	// Setup is not part of Hours.
	Hours, Setup float64
}

// Load is that of one of Plant.Rates.
func (t *Tables) Load(i int) Load {
	rate := &t.plant.Rates[i]
	job := &t.plant.Methods[rate.Method]
	row := Load{
		Place: job.Place, Machine: t.plant.Machines[rate.Machine].Name.Text, Job: job.Name.Text,
		Step: t.Step(rate.Step), Hours: t.plan.Hours[i],
	}
	if i < len(t.plan.Setups) && t.plan.Setups[i] {
		row.Setup = rate.Setup.Value
	}
	return row
}

// Step is the name of one of Plant.Steps, or of None.
func (t *Tables) Step(step int) string {
	if step == domain.None {
		return ""
	}
	return t.plant.Steps[step].Name.Text
}

// Busy has the hours of each of Plant.Machines, with set-ups and overtime, given the staffing of every shop.
func Busy(staffings []*domain.Staffing) (hours []float64) {
	for _, s := range staffings {
		hours = append(hours, s.Busy...)
	}
	return hours
}

// Crew is one shift of one shop, as it is staffed.
type Crew struct {
	domain.Place
	*domain.Shift
	*domain.ShiftUse
	// Staffing and Index say which of the staffings it is from, and which of that one's shifts it is.
	Staffing, Index int
}

// Crews lists the shifts of some staffings, one shop after another.
func (t *Tables) Crews(staffings []*domain.Staffing) (crews []Crew) {
	for n, s := range staffings {
		shop := &t.plant.Shops[s.Shop]
		for v := range s.Shifts {
			crews = append(crews, Crew{shop.Place, &t.plant.Shifts[shop.Shifts.First+v], &s.Shifts[v], n, v})
		}
	}
	return crews
}

// CrewRange is the crew of one shift at one site over all periods, so its Place has None for its Period.
type CrewRange struct {
	domain.Place
	Name         string
	Fewest, Most int
	// Found says that the input left it blank in some period.
	Found bool
}

// CrewRanges has a row for each shift and site of some staffings.
func (t *Tables) CrewRanges(staffings []*domain.Staffing) []CrewRange {
	var ranges Groups[CrewRange, CrewRange]
	for _, c := range t.Crews(staffings) {
		key := CrewRange{Place: domain.Place{Site: c.Site, Period: domain.None}, Name: c.Name.Text, Fewest: math.MaxInt}
		r := ranges.At(key, key)
		r.Fewest, r.Most, r.Found = min(r.Fewest, c.Workers), max(r.Most, c.Workers), r.Found || c.Found
	}
	return ranges.Rows
}

// Words gives the crew's size and its shift, with counts written in the caller's way.
func (r CrewRange) Words(l text.Language, shift string, count func(int) string) string {
	size := count(r.Fewest)
	if r.Most != r.Fewest {
		size = l.Say("{0} to {1}", "от {0} до {1}", size, count(r.Most))
	}
	return l.Say("{0} on {1}", "{1} — {0}", size, shift)
}
