package recheck

// Through Decide now until, these decisions are common to all cases of a hedge: the level and the use of a
// method that is not Flexible, what is built, the crews that are chosen, and the orders with a Lead time.
//
//	decision = its committed amount
//
// The proof of one case takes them as given. That of the whole hedge frees them, and adds a premium to each.

import "kantor/internal/domain"

var commitmentTopic = &topic{
	list: &list{
		noun: phrase("Decision", "Решение"), count: func(p *domain.Plant) int { return len(p.Commitments) },
		label: func(p *domain.Plant, n int) label {
			return label{name: domain.Name{Text: keyOfCommitment(p, n).label(p)}, at: nowhere}
		},
	},
	title:  phrase("Commitments", "Принятые решения"),
	proves: phrase("The plan keeps to what has been decided.", "План соблюдает уже принятые решения."),
	note:   phrase("The proof takes these decisions as given.", "В доказательстве эти решения считаются заданными."),
}

var committedFigures = map[domain.Measure]*Figure{
	domain.MeasureLevel: Level, domain.MeasureInUse: InUse, domain.MeasureBuilt: New, domain.MeasureWorkers: Crew, domain.MeasureBought: Purchase,
}

// decisionKey says which decision is meant, in whatever case.
type decisionKey struct {
	measure    domain.Measure
	name, item string
	at         domain.Place
}

func (k decisionKey) label(p *domain.Plant) string {
	return label{domain.Name{Text: k.name}, k.item, k.at}.text(p) + between + k.measure.Label(p.Input.Language)
}

// keyOfDecision is the key of entry i of the list that a measure belongs to.
func keyOfDecision(p *domain.Plant, measure domain.Measure, i int) decisionKey {
	var of *list
	switch measure {
	case domain.MeasureWorkers:
		of = shiftList
	case domain.MeasureBought:
		of = offerList
	default:
		of = methodList
	}
	about := of.label(p, i)
	return decisionKey{measure, about.name.Text, about.of, about.at}
}

func keyOfCommitment(p *domain.Plant, n int) decisionKey {
	return keyOfDecision(p, p.Commitments[n].Figure, p.Commitments[n].Index)
}

// committable is a decision that a hedge can settle.
type committable struct {
	decisionKey
	*quantity
	// hold tells the proof to take it as given. It is nil for a whole number, which the proof always does.
	hold func()
	// common says that this input has it settled now.
	common bool
}

// committables lists the decisions up to a period.
func (s *statement) committables(until int) (all []committable) {
	add := func(measure domain.Measure, i int, q *quantity, hold func(), common bool) {
		if k := keyOfDecision(s.labels, measure, i); q != nil && k.at.Period <= until {
			all = append(all, committable{k, q, hold, common})
		}
	}
	for j := range s.methods {
		m := &s.methods[j]
		add(domain.MeasureLevel, j, &m.level.quantity, m.level.hold, !m.cost.Flexible.Value)
		add(domain.MeasureInUse, j, m.inUse, nil, !m.cost.Flexible.Value)
		add(domain.MeasureBuilt, j, m.built, m.holdBuilt, m.invests)
	}
	for v := range s.shifts {
		add(domain.MeasureWorkers, v, s.shifts[v].crew, nil, s.shifts[v].chosen)
	}
	for i := range s.offers {
		if o := &s.offers[i]; o.purchase != nil {
			add(domain.MeasureBought, i, &o.purchase.quantity, o.purchase.hold, o.row.LeadTime.Value > 0)
		}
	}
	return all
}

func byKey(all []committable) map[decisionKey]*committable {
	index := make(map[decisionKey]*committable, len(all))
	for i := range all {
		index[all[i].decisionKey] = &all[i]
	}
	return index
}

func (s *statement) commitments() {
	switch {
	case s.hedge != nil:
		s.shareDecisions()
	case len(s.labels.Commitments) > 0 && !s.draft:
		s.keepCommitments()
	}
}

// keepCommitments holds a plan to the decisions that its plant lists.
func (s *statement) keepCommitments() {
	decisions := byKey(s.committables(s.periods))
	for n, c := range s.labels.Commitments {
		d, l := decisions[keyOfCommitment(s.labels, n)], s.line(commitmentTopic, n)
		if d == nil {
			continue
		}
		planned, committed := l.show(amount("This plan", "Этот план"), d.amount), l.pin(amount("Decided", "Решено"), number(c.Amount))
		l.equal(planned, committed, domain.Cell{}, phrase(
			"{0} is {1}, and was decided as {2}.",
			"Величина {0} равна {1}, а решено было {2}."))
		if d.hold != nil {
			d.hold()
		}
	}
}

// shareDecisions enters one case's amounts among the hedge's common decisions, which the first statement lists.
func (s *statement) shareDecisions() {
	until := 0
	if name := &s.in.Settings.DecideNowUntil; name.Text != "" {
		until, _ = s.periodOf(name)
	}
	all := s.committables(until)
	if s.scenario == 0 && !s.repeated {
		for _, d := range all {
			if d.common {
				s.hedge.common = append(s.hedge.common, commonDecision{decisionKey: d.decisionKey, own: d.amount})
			}
		}
	}
	decisions := byKey(all)
	for i := range s.hedge.common {
		common := &s.hedge.common[i]
		d := decisions[common.decisionKey]
		if d == nil {
			continue
		}
		if s.scenario > 0 {
			common.others = append(common.others, d.amount)
		}
		switch {
		case d.hold == nil:
		case s.share == nil:
			d.hold()
		default:
			h := d.role.head
			premium := s.lineOf(d.quantity).price(perUnit("Premium: "+h.English, "Надбавка: "+h.Russian), s.share.premiums, i)
			d.net, common.premiums = d.net.Plus(premium), common.premiums.Plus(premium)
		}
	}
}
