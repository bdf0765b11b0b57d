// Package staffing proves by the subset inequalities that a loading can be staffed, and makes its timetable.
package staffing

import (
	"context"

	"kantor/internal/domain"
	"kantor/internal/text"
	"kantor/internal/tolerance"
)

// shop is one of a plant's. Within this package its machines and shifts count from zero.
type shop struct {
	plant                           *domain.Plant
	index, firstMachine, firstShift int
	Machines                        []domain.Machine
	Shifts                          []domain.Shift
	horizon                         float64
	language                        text.Language
	// where words its place.
	where string
}

func shopOf(plant *domain.Plant, i int) *shop {
	s := &plant.Shops[i]
	return &shop{
		plant: plant, index: i, firstMachine: s.Machines.First, firstShift: s.Shifts.First,
		Machines: plant.Machines[s.Machines.First:s.Machines.End], Shifts: plant.Shifts[s.Shifts.First:s.Shifts.End],
		horizon: s.Horizon, language: text.Language(plant.Input.Language), where: plant.Where(s.Place),
	}
}

// renumber points a finished Staffing's indexes at the plant's lists.
func (p *shop) renumber(s *domain.Staffing) {
	for _, subset := range s.Subsets {
		for i := range subset.Shifts {
			subset.Shifts[i] += p.firstShift
		}
	}
	for i := range s.Timetable {
		s.Timetable[i].Shift += p.firstShift
		s.Timetable[i].Machine += p.firstMachine
	}
}

// Staff evaluates the inequalities from a verified plan's hours, and makes the timetables, shop by shop.
func Staff(ctx context.Context, plant *domain.Plant, plan *domain.Plan) ([]*domain.Staffing, error) {
	all := make([]*domain.Staffing, len(plant.Shops))
	for i, spans := range plant.Shops {
		p := shopOf(plant, i)
		if plant.Goal == domain.LeastTime {
			p.horizon = plan.Horizon
		}
		busy := make([]float64, len(p.Machines))
		var loads []load
		for r := spans.Rates.First; r < spans.Rates.End; r++ {
			if rate := &plant.Rates[r]; plan.Hours[r] > 0 {
				busy[rate.Machine-p.firstMachine] += plan.Hours[r]
				loads = append(loads, load{rate.Machine - p.firstMachine, rate.Method, rate.Step, plan.Hours[r]})
			}
		}
		all[i] = p.staffing(p.newLoading(busy, p.horizon, tolerance.Feasibility), busy, plan.Crews[spans.Shifts.First:spans.Shifts.End])
		if !all[i].Staffable {
			return nil, errTimetable
		}
		if err := p.schedule(ctx, all[i], loads); err != nil {
			return nil, err
		}
		p.renumber(all[i])
	}
	return all, nil
}
