package recheck

// Periods count from the first planned one, so those of the past are below zero. What starts evenly
// through a period arrives evenly through the same span, moved on by the lead time:
//
//	share of a period = its overlap with the moved span / the span's length

import (
	"kantor/internal/calendar"
	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/tolerance"
)

var durationTopic = &topic{
	list:   &list{noun: phrase("Cell · period → period", "Ячейка · период → период")},
	title:  phrase("Lead times and cover", "Сроки и нормы запаса"),
	proves: phrase("Each duration is shared out among the periods.", "Каждый срок разнесён по периодам."),
	note: phrase(
		"Time is counted from the start of the first period, in the duration's own unit. A lead time moves a period on, and a later period gets the share of that span which it overlaps. A Cover starts at a period's end, and needs the share of each later period that it overlaps.",
		"Время отсчитано от начала первого периода в единицах самого срока. Срок сдвигает период вперёд, и более поздний период получает ту долю этого отрезка, которую перекрывает. Норма запаса отсчитана от конца периода и требует ту долю каждого следующего периода, которую перекрывает."),
}

type timeline struct {
	// past and periods are the numbers of past and of planned periods.
	past, periods int
	// carried says that Actuals has the last past period, so that Opening and Before are not used.
	carried bool
	// atOnce has the one portion that each period gives itself.
	atOnce   []portion
	edges    map[domain.TimeUnit][]float64
	portions map[span][]portion
}

// portion is the share of something that falls into one period.
type portion struct {
	period int
	share  expr
}

// span is a period that is moved on by a duration or, if ahead, that much time after its end.
type span struct {
	duration domain.Duration
	period   int
	ahead    bool
}

// splitPast finds the first planned period: First period, or else the one after the last on Actuals.
func (s *statement) splitPast() {
	recorded := map[int]bool{}
	for i := range s.in.Actuals {
		if t, known := s.periodIndex[s.in.Actuals[i].Period.Text]; known {
			recorded[t], s.past = true, max(s.past, t+1)
		}
	}
	if first := s.in.Settings.FirstPeriod.Text; first != "" {
		s.past = s.periodIndex[first]
	}
	s.periods, s.carried = max(1, len(s.in.Periods)-s.past), recorded[s.past-1]
	s.atOnce = make([]portion, s.past+s.periods)
	for t := range s.atOnce {
		s.atOnce[t] = portion{t - s.past, one}
	}
}

// periodOf is the period that a filled cell names.
func (s *statement) periodOf(name *domain.Name) (period int, known bool) {
	t, known := s.indexOf(s.periodIndex, name)
	return t - s.past, known
}

func periodName(p *domain.Plant, period int) string {
	if !p.HasPeriods() {
		return ""
	}
	return p.Input.Periods[len(p.Input.Periods)-len(p.Periods)+period].Period.Text
}

// start is the moment at which a period starts, in a duration's unit. The period may be the one after the last.
func (s *statement) start(period int, d *domain.Duration) float64 {
	edges, known := s.edges[d.Unit]
	if !known {
		edges, known = calendar.Of(s.in.Periods).Edges(d.Unit)
		if !known {
			s.mislabelled(d.Cell, s.Say(
				"This duration has a unit, but the periods have no known length.",
				"У этого срока есть единица измерения, но длина периодов неизвестна."))
			edges, _ = calendar.Of(s.in.Periods).Edges(domain.InPeriods)
		}
		if s.edges == nil {
			s.edges = map[domain.TimeUnit][]float64{}
		}
		s.edges[d.Unit] = edges
	}
	return edges[s.past+period]
}

// usable reports whether goods that were new in one period can be used in another.
func (s *statement) usable(born, period int, life *domain.Duration) bool {
	return !life.Given || s.start(period, life)-s.start(born, life) <= life.Value*(1+tolerance.Coincidence)
}

// delay says when what starts in a period arrives. What would arrive after the last is left out.
func (s *statement) delay(lead *domain.Duration, period int) []portion {
	if lead.Value == 0 {
		return s.atOnce[s.past+period:][:1]
	}
	return s.portionsOf(span{*lead, period, false})
}

// ahead gives the share of each later period that lies within some time of a period's end.
func (s *statement) ahead(time *domain.Duration, period int) []portion {
	return s.portionsOf(span{*time, period, true})
}

func (s *statement) portionsOf(of span) []portion {
	if !s.live() {
		// Only formulas tell equal figures apart.
		of.duration.Cell = domain.Cell{}
	}
	portions, known := s.portions[of]
	if known {
		return portions
	}
	d := &of.duration
	end := s.start(of.period+1, d) + d.Value
	start := s.start(of.period, d) + d.Value
	if of.ahead {
		start = s.start(of.period+1, d)
	}
	for t := of.period; t < s.periods && s.start(t, d) < end; t++ {
		from, to := s.start(t, d), s.start(t+1, d)
		if min(end, to)-max(start, from) > tolerance.Coincidence*(to-from) {
			portions = append(portions, portion{t, s.shareOf(t, of)})
		}
	}
	if s.portions == nil {
		s.portions = map[span][]portion{}
	}
	s.portions[of] = portions
	return portions
}

// shareOf works out the portion of a span that falls into one period.
func (s *statement) shareOf(period int, of span) expr {
	d := &of.duration
	show := func(_ head, e expr) expr { return e }
	if s.live() {
		show = s.nextLine(durationTopic, func() string {
			return d.Cell.String() + between + periodName(s.labels, of.period) + " → " + periodName(s.labels, period)
		}).pin
	}
	first, last := number(s.start(of.period, d)), number(s.start(of.period+1, d))
	length := show(amount("Duration", "Срок"), s.input(&d.Number))
	start := first.Plus(length)
	if of.ahead {
		start = last
	}
	start = show(amount("The span starts", "Начало отрезка"), start)
	end := show(amount("The span ends", "Конец отрезка"), last.Plus(length))
	from := show(amount("The period starts", "Начало периода"), number(s.start(period, d)))
	to := show(amount("The period ends", "Конец периода"), number(s.start(period+1, d)))
	whole := end.Minus(start)
	if of.ahead {
		whole = to.Minus(from)
	}
	share := formula.Min(end, to).Minus(formula.Max(start, from)).Over(whole)
	// The moments cancel, but they are exact enough not to widen any allowance.
	share.Size = share.Value
	return show(perUnit("Share", "Доля"), share)
}
