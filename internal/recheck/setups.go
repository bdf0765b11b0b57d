package recheck

// A row of Rates with Set-up hours is set up (1) or not (0). The proof holds for these choices only.
//
//	hours × (1 − set up) = 0        the machine is busy for Set-up hours × set up

import "kantor/internal/domain"

var setupRole = newCountRole(hourTopic, "Set up", "Налажен")

func (s *statement) setUp(hours *decision, row *domain.RateRow, machine int) {
	if !(row.SetupHours.Value > 0) {
		return
	}
	s.whole.Setups = true
	l := s.lineOf(&hours.quantity)
	ready := s.decideYesOrNo(setupRole, Setup, l.index, &row.SetupHours)
	if !l.onlyIf(ready, hours) {
		l.fault(row.SetupHours.Cell, phrase(
			"{0} works {1} hours on {4}, but is not set up for it.",
			"Станок {0} работает {1} ч на работе {4}, но не налажен на неё."), hours.amount)
	}
	s.add(&s.machines[machine].busy, busyRole, machine, l.show(amount("Set-up hours", "Часы переналадки"), s.input(&row.SetupHours)), ready)
}
