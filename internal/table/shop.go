package table

import "kantor/internal/domain"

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
