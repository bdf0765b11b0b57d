package recheck

// A crew is whole, is the given one if there is one, and costs Pay × crew. A worker runs one
// machine at a time, so of n machines max(0, n − crew) stand idle in a shift. The loading
// can be staffed if and only if every set S of a shop's shifts has
//
//	Σ over machines of min(idle hours, length of S) ≥ Σ over S of idle machines × length.
//
// The left side is concave in the length of S, so the sets that decide are the shift with the
// most idle machines, the two with the most, and so on. docs/shifts.md explains it.
//
// The proof prices the same rule in another form. Machine i is busy for y[i][v] hours in shift v:
//
//	Σ_v y[i][v] = busy[i] − overtime[i]        Σ_i y[i][v] ≤ crew × length        0 ≤ y[i][v] ≤ Count × length

import (
	"cmp"
	"math/bits"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/tolerance"
)

var shiftList = proven(list{
	noun: phrase("Shift", "Смена"), count: countShifts,
	label: func(p *domain.Plant, v int) label {
		return label{name: p.Shifts[v].Name, at: p.Shops[p.Shifts[v].Shop].Place}
	},
}, phrase("crews", "бригады"), phrase(
	"The worth of a crew's hours is taken off the bound. A crew that was left blank and has no Pay has no limit, so its hour must be worth nothing. Under least time, an hour of the horizon costs 1 and must not be worth more.",
	"Оценка часов бригады вычитается из границы. У бригады без заданной численности и без оплаты предела нет, поэтому её час не должен стоить ничего. При минимуме времени час горизонта стоит 1, и его оценка не должна быть выше."))

var crewTopic = &topic{
	list:   shiftList,
	title:  phrase("Crews", "Бригады"),
	proves: phrase("Each crew is whole, and is the given one.", "Число рабочих в смене целое и совпадает с заданным."),
	note: phrase(
		"A shift has its share of the horizon. A worker runs one machine at a time, so the machines beyond the crew must stand idle.",
		"На смену приходится её доля горизонта. Рабочий обслуживает один станок, поэтому станки сверх числа рабочих простаивают."),
}

var subsetTopic = &topic{
	list:   &list{noun: phrase("Shifts", "Смены")},
	title:  phrase("Sets of shifts", "Наборы смен"),
	proves: phrase("The crews can staff the loading.", "Рабочих хватает на эту загрузку."),
	note: phrase(
		"The loading can be staffed if and only if, for every set of shifts, the machines' idle hours that fit into those shifts cover the hours that machines must stand idle in them. Where the sets are too many, only the deciding ones are listed: the shift with the most idle machines, then the two with the most, and so on.",
		"Рабочих хватает тогда и только тогда, когда для каждого набора смен простои станков, которые умещаются в эти смены, покрывают часы, в которые станки обязаны простаивать. Если наборов слишком много, даны только решающие: смена с наибольшим числом простаивающих станков, две такие смены и так далее."),
}

var (
	horizonRole = newRole(crewTopic, "Horizon", "Горизонт")
	crewRole    = &role{crewTopic, count("Crew", "Рабочих"), perUnit("Net cost: Crew", "Чистые затраты: рабочий")}

	crewPrice    = priceOf("crew price", countShifts, func(p *domain.Prices) []float64 { return p.Crews })
	machinePrice = priceOf("machine price", countMachines, func(p *domain.Prices) []float64 { return p.Machines })
)

// mostSubsets is the most sets of shifts, of all shops together, that are written out in full.
const mostSubsets = 4096

// shift is one crew at one place.
type shift struct {
	row            *domain.ShiftRow
	crew, overtime *quantity
	// chosen says that the crew is blank, and is a whole number of the plan since it is paid or counted.
	chosen bool
}

// unlimited reports whether a plan may have any crew that it needs.
func (v *shift) unlimited() bool { return !v.row.Workers.Given && !v.chosen }

// staff is one shop's shifts under a plan.
type staff struct {
	*shop
	crews, lengths, mustIdle []expr
	// size is that of the hours that the inequalities compare.
	size float64
}

func (s *statement) crews() {
	for k := range s.shops {
		f := staff{shop: &s.shops[k], size: s.shops[k].horizon.Size}
		if f.shifts == nil {
			continue
		}
		var machines expr
		for _, number := range f.counts {
			machines = machines.Plus(number)
		}
		machines = s.line(crewTopic, f.shifts[0]).show(count("Machines", "Станков"), machines)
		manned := 0.0
		for n, v := range f.shifts {
			l := s.line(crewTopic, v)
			length := l.show(amount("Hours in the horizon", "Часов за горизонт"), f.horizon.Times(f.shares[n]))
			crew := s.hire(l, &s.shifts[v])
			l.staffOvertime(&s.shifts[v])
			f.crews, f.lengths = append(f.crews, crew), append(f.lengths, length)
			f.mustIdle = append(f.mustIdle, l.show(count("Machines that must idle", "Станков без рабочего"), formula.Max(expr{}, machines.Minus(crew))))
			manned += min(crew.Value, machines.Value) * length.Size
		}
		f.size = max(f.size, manned, machines.Value*f.size*tolerance.Rounding/tolerance.Feasibility)
		s.staffable(&f, s.labels.Shops[k].Place)
		if s.priced {
			s.priceStaff(&f)
		}
	}
}

func (s *statement) hire(l line, v *shift) expr {
	row, about := v.row, shiftList.label(s.labels, l.index)
	crew := s.decideFrom(crewRole, Crew, l.index, &row.Pay)
	crew.hold()
	v.crew = &crew.quantity
	s.tally(domain.MeasureWorkers, about.name.Text, about.at, once(v.crew))
	excess := formula.Max(crew.amount.Negated(), fraction(crew.amount))
	if row.Workers.Given {
		excess = formula.Abs(crew.amount.Minus(s.input(&row.Workers)))
	} else if row.Pay.Given || s.isCounted(domain.MeasureWorkers, about.name.Text) {
		s.whole.Crews, v.chosen = true, true
	}
	if !l.within(excess, l.allowance(1)) {
		l.fault(row.Workers.Cell, phrase("Shift {0} cannot have a crew of {1}.", "В смене {0} не может быть {1} рабочих."), crew.amount)
	}
	s.pay(domain.PayAccount, &crew.quantity, &row.Pay, one)
	if s.goal == domain.FewestWorkers {
		s.count(&crew.quantity)
	}
	return crew.amount
}

// staffable checks the sets of shifts, and names the one that lacks most.
func (s *statement) staffable(f *staff, at domain.Place) {
	names := func(set []int, dress func(string) string) string {
		all := make([]string, len(set))
		for i, n := range set {
			all[i] = dress(s.labels.Shifts[f.shifts[n]].Name.Text)
		}
		return s.List(all, domain.AllSubsetsUpTo)
	}
	var worst []int
	var missing float64
	for _, set := range s.subsets(f) {
		l := s.nextLine(subsetTopic, func() string {
			return label{name: domain.Name{Text: names(set, func(name string) string { return name })}, at: at}.text(s.labels)
		})
		var length, needed expr
		for _, n := range set {
			length, needed = length.Plus(f.lengths[n]), needed.Plus(f.mustIdle[n].Times(f.lengths[n]))
		}
		length = l.show(amount("Hours together", "Часов вместе"), length)
		idle := l.show(amount("Idle hours that fit", "Возможный простой, ч"), formula.CappedSum(f.counts, f.idle, length))
		needed = l.show(amount("Idle hours needed", "Нужный простой, ч"), needed)
		lack := needed.Minus(idle)
		if !l.within(lack, l.allowance(f.size)) && (worst == nil || lack.Value > missing) {
			worst, missing = set, lack.Value
		}
	}
	if worst == nil {
		return
	}
	cell := s.shifts[f.shifts[worst[0]]].row.Workers.Cell
	if cell.Row == 0 {
		cell = s.labels.Shifts[f.shifts[worst[0]]].Name.Cell
	}
	s.line(subsetTopic, 0).report(cell, s.Say("The loading cannot be staffed: {0} worker hours are missing in {1}.",
		"Для этой загрузки не хватает рабочих: недостаёт {0} чел.-ч ({1}).", s.Number(missing), names(worst, s.Quote)+s.where(at)))
}

// subsets are the sets of shifts that decide or, for a reader to see, all of them.
func (s *statement) subsets(f *staff) (sets [][]int) {
	n := len(f.shifts)
	if s.drawing != nil && n <= domain.AllSubsetsUpTo && len(s.shops)<<n <= mostSubsets {
		for mask := uint(1); mask < 1<<n; mask++ {
			var set []int
			for rest := mask; rest != 0; rest &= rest - 1 {
				set = append(set, bits.TrailingZeros(rest))
			}
			sets = append(sets, set)
		}
		slices.SortFunc(sets, func(a, b []int) int { return cmp.Or(cmp.Compare(len(a), len(b)), slices.Compare(a, b)) })
		return sets
	}
	order := make([]int, n)
	for v := range order {
		order[v] = v
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(f.mustIdle[b].Value, f.mustIdle[a].Value) })
	for v := range order {
		sets = append(sets, slices.Sorted(slices.Values(order[:v+1])))
	}
	return sets
}

// priceStaff takes the worth of the crews' and the machines' time off the bound.
func (s *statement) priceStaff(f *staff) {
	// takeOff is given the worth for an hour of the horizon.
	takeOff := func(l line, worth expr) {
		worth = l.proofLine().show(perUnit("Worth for an hour of the horizon", "Оценка за час горизонта"), worth)
		if s.time != nil {
			s.time.net = s.time.net.Minus(worth)
		} else {
			l.proofLine().addToBound(worth.Times(f.horizon).Negated())
		}
	}
	wages := make([]expr, len(f.shifts))
	for n, v := range f.shifts {
		l, row := s.line(crewTopic, v), s.shifts[v].row
		wages[n] = l.inequalityPrice(perUnit("Price of a worker's hour", "Цена часа рабочего"), crewPrice, row.Workers.Cell)
		if s.shifts[v].unlimited() {
			l.notPositive(wages[n], row.Workers.Cell)
		} else {
			takeOff(l, wages[n].Times(f.crews[n]).Times(f.shares[n]))
		}
	}
	for n, i := range f.machines {
		l, busy := s.line(machineTopic, i), s.machines[i].busy
		price := l.price(perUnit("Price of a manned hour", "Цена часа работы"), machinePrice, i)
		busy.net = busy.net.Plus(price)
		if overtime := s.machines[i].overtime; overtime != nil {
			overtime.net = overtime.net.Minus(price)
		}
		// Σ share × max(0, price − wage), since the shares add up to 1.
		takeOff(l, f.counts[n].Times(price.Minus(formula.CappedSum(f.shares, wages, price))))
	}
}

// layShifts gives each shop its shifts. With none on the sheet it has one, with a blank crew.
func (s *statement) layShifts() {
	p := s.labels
	s.shifts = make([]shift, len(p.Shifts))
	rows := newLayers(s, s.in.Shifts, func(r *domain.ShiftRow) key { return key{r.Shift.Text} }, domain.ScopeOf)
	shifts := newMatcher(s, shiftList, func(v int) named { return named{p.Shifts[v].Shop, p.Shifts[v].Name.Text} })
	for k := range s.shops {
		shop, at := &s.shops[k], p.Shops[k].Place
		join := func(name *domain.Name, row *domain.ShiftRow) {
			if v, found := shifts.require(named{k, name.Text}, name, at); found {
				shop.shifts, s.shifts[v].row = append(shop.shifts, v), row
			}
		}
		if shop.machines == nil {
			continue
		}
		for stack := range rows.stacks {
			if row := rows.at(int32(stack), at); row != nil {
				join(&row.Shift, row)
			}
		}
		if shop.shifts == nil {
			join(&domain.Name{Text: s.Say("Shift 1", "Смена 1")}, &blankShift)
		}
	}
	shifts.rejectRest()
}
