package report

import (
	"kantor/model"
)

// scarcity is what a limit on a resource is worth in the money of its period: its price
// times its size. It is zero for the limits that no more resources would ease.
func (b *builder) scarcity(limit *model.Limit) float64 {
	switch limit.Field {
	case model.FieldAvailable, model.FieldMaxLevel, model.FieldCount, model.FieldWorkers, model.FieldHorizon, model.FieldMachineHours,
		model.FieldMaxStock, model.FieldMaxShipment, model.FieldMaxLoad, model.FieldMaxLimit:
		if limit.Period != model.None && limit.Price < 0 {
			return -limit.Price * limit.Value / b.plant.Periods[limit.Period].Discount
		}
	default:
	}
	return 0
}

// tightPeriod names the period whose limits on resources are worth most, and the dearest of them.
func (b *builder) tightPeriod() string {
	s := b.result.Sensitivity
	if s == nil || len(b.plant.Periods) < 2 {
		return ""
	}
	worth := make([]float64, len(b.plant.Periods))
	for i := range s.Limits {
		if v := b.scarcity(&s.Limits[i]); v > 0 {
			worth[s.Limits[i].Period] += v
		}
	}
	tight := largest(len(worth), len(worth), func(t int) float64 { return worth[t] })
	if tight == nil {
		return b.Say("No period is tight: more capacity, hours or supply in any one of them would gain nothing{0}.",
			"Напряжённых периодов нет: добавка мощности, часов или ресурсов в любом из них ничего не даст{0}.",
			when(b.result.Search != nil, b.Say(" with the present choices", " при сделанном выборе")))
	}
	var dearest, others []string
	for _, i := range largest(len(s.Limits), 2, func(i int) float64 { return b.scarcity(&s.Limits[i]) * bit(s.Limits[i].Period == tight[0]) }) {
		subject := s.Limits[i].Subject
		// The sentence has named the period already.
		whole, period := b.plant.Describe(subject), b.plant.Where(model.Place{Site: model.None, Period: subject.Period})
		dearest = append(dearest, whole[:len(whole)-len(period)])
	}
	for _, t := range tight[1:] {
		others = append(others, b.Quote(b.plant.Periods[t].Name.Text))
	}
	rest := when(others != nil, b.Say("Next come {0}.", "За ним идут {0}.", b.List(others, mostNamed/2)))
	if len(others) == 1 {
		rest = b.Say("Next comes {0}.", "За ним идёт {0}.", others[0])
	}
	if len(tight) > 1 && minus(worth[tight[0]], worth[tight[1]]) == 0 {
		rest = b.Say("{0} is just as tight.", "Столь же напряжён период {0}.", others[0])
	}
	return sentences(b.Say("The tightest period is {0}. What holds it back most: {1}.", "Самый напряжённый период — {0}. Сильнее всего в нём сдерживает: {1}.",
		b.Quote(b.plant.Periods[tight[0]].Name.Text), b.List(dearest, mostNamed)), rest)
}
