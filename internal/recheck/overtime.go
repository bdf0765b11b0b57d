package recheck

// A shift's overtime is one more shift, as long as Max overtime, with the same crew. For each machine:
//
//	0 ≤ overtime ≤ Count × Max overtime        it costs Overtime pay × overtime
//	Σ overtime ≤ crew × Max overtime           over the machines of the shift
//
// The rest of a machine's busy hours must be staffed in the regular shifts.

import "kantor/internal/domain"

var overtimeList = proven(list{
	noun: phrase("Machine · shift", "Станок · смена"), count: countOvertimes,
	label: func(p *domain.Plant, i int) label {
		about := machineList.label(p, p.Overtimes[i].Machine)
		about.of = p.Shifts[p.Overtimes[i].Shift].Name.Text
		return about
	},
}, phrase("overtime", "сверхурочные"), phrase(
	"An hour of overtime costs its pay and the price of the crew's overtime, less the price of a manned hour.",
	"Сверхурочный час стоит своей оплаты и цены сверхурочных бригады за вычетом цены часа работы станка."))

var overtimeTopic = &topic{
	list:   overtimeList,
	title:  phrase("Overtime", "Сверхурочные"),
	proves: phrase("No machine works more overtime than a shift has.", "Ни один станок не работает сверхурочно дольше, чем может смена."),
	note: phrase(
		"A machine's hours in the overtime of a shift lie between zero and Count × Max overtime. The section on crews adds them up.",
		"Сверхурочные часы станка в смене лежат между нулём и количеством станков, умноженным на максимум сверхурочных. В разделе о бригадах они сложены."),
}

var (
	overtimeRole        = newRole(overtimeTopic, "Hours", "Часы")
	machineOvertimeRole = newRole(machineTopic, "Of them overtime", "Из них сверхурочно")
	shiftOvertimeRole   = newRole(crewTopic, "Overtime", "Сверхурочные")

	overtimePrice = priceOf("overtime price", countShifts, func(p *domain.Prices) []float64 { return p.Overtime })

	tooMuchOvertime = phrase(
		"{0} has {1} hours of overtime, and may have between 0 and {2}.",
		"У позиции {0} сверхурочных часов {1}, а допустимо от 0 до {2}.")
)

func (s *statement) overtime() {
	p := s.labels
	entries := newMatcher(s, overtimeList, func(i int) domain.Overtime { return p.Overtimes[i] })
	for k := range s.shops {
		for _, v := range s.shops[k].shifts {
			if !(s.shifts[v].row.MaxOvertime.Value > 0) {
				continue
			}
			for _, m := range s.shops[k].machines {
				if i, found := entries.require(domain.Overtime{Shift: v, Machine: m}, &p.Shifts[v].Name, p.Shops[k].Place); found {
					s.stayOn(s.line(overtimeTopic, i), v, m)
				}
			}
		}
	}
	entries.rejectRest()
}

// stayOn states the hours of machine m in the overtime of shift v.
func (s *statement) stayOn(l line, v, m int) {
	row := s.shifts[v].row
	hours := s.decideFrom(overtimeRole, Overtime, l.index, &row.OvertimePay)
	most := l.show(amount("Most hours", "Предел часов"), s.inputOr(&s.machines[m].row.Count, 1).Times(s.input(&row.MaxOvertime)))
	hours.narrow(expr{}, most)
	s.notNegative(hours, row.MaxOvertime.Cell, tooMuchOvertime, most)
	l.notAbove(hours.amount, most, row.MaxOvertime.Cell, tooMuchOvertime)
	s.pay(domain.OvertimeAccount, &hours.quantity, &row.OvertimePay, one)
	s.add(&s.machines[m].overtime, machineOvertimeRole, m, one, &hours.quantity)
	s.add(&s.shifts[v].overtime, shiftOvertimeRole, v, one, &hours.quantity)
}

// staffOvertime checks that a shift's crew can work all its overtime.
func (l line) staffOvertime(v *shift) {
	if v.overtime == nil {
		return
	}
	cell := v.row.MaxOvertime.Cell
	l.showSum(v.overtime)
	most := l.show(amount("Most overtime", "Предел сверхурочных"), v.crew.amount.Times(l.input(&v.row.MaxOvertime)))
	price := l.inequalityPrice(perUnit("Price of the crew's overtime", "Цена сверхурочных бригады"), overtimePrice, cell)
	if v.unlimited() {
		l.notPositive(price, cell)
	}
	_, worked := l.sidesAt(price, side{given(most)}, side{once(v.overtime)})
	l.notAbove(worked, most, cell, tooMuchOvertime)
}
