package model

import (
	"math"

	"kantor/internal/text"
)

// Verify lists the rules that a completed plan breaks, each at the input cell
// that states it. It works from the input's figures, and shares nothing with
// the assembly of the linear program.
func (p *Plant) Verify(plan *Plan) []Problem {
	v := verifier{Plant: p, Language: p.language(), plan: plan}
	v.methods()
	v.lots()
	v.products()
	if len(p.Shifts) > 0 {
		v.jobs()
		v.crews()
	}
	return v.problems
}

type verifier struct {
	*Plant
	text.Language
	plan     *Plan
	problems []Problem
}

// fault records a broken rule. In the wordings {0} is the name, and the figures follow.
func (v *verifier) fault(f Field, i int, english, russian string, figures ...float64) {
	s := v.subject(f, i)
	args := []string{v.Quote(s.Name)}
	for _, figure := range figures {
		args = append(args, v.Number(figure))
	}
	v.problems = append(v.problems, Problem{Error, s.Cell, v.Say(english, russian, args...)})
}

func (v *verifier) methods() {
	for j := range v.Methods {
		m, run := &v.Methods[j], &v.plan.Methods[j]
		if least := m.Capacity.Min.Value; exceeds(least, run.Level, 0) {
			v.fault(FieldMinLevel, j, "{0} runs at {1}, below its least level of {2}.",
				"Объём способа {0} равен {1}, это меньше минимума {2}.", run.Level, least)
		}
		if most := m.Capacity.Max.Or(inf); exceeds(run.Level, most, 0) {
			v.fault(FieldMaxLevel, j, "{0} runs at {1}, above its greatest level of {2}.",
				"Объём способа {0} равен {1}, это больше максимума {2}.", run.Level, most)
		}
		existing, old := m.Capacity.Existing.Value, run.Level-run.New
		if least := v.ExistingUse * existing; exceeds(least, old, run.Level) {
			v.fault(FieldExisting, j, "{0} uses {1} of its existing capacity, and must use at least {2}.",
				"Способ {0} использует {1} действующей мощности, а должен не меньше {2}.", old, least)
		}
		if run.New < 0 || exceeds(old, existing, run.Level) {
			v.fault(FieldExisting, j, "{0} cannot run at {1} on {2} of existing capacity and {3} of new.",
				"Объём {1} способа {0} невозможен при действующей мощности {2} и новой {3}.", run.Level, existing, run.New)
		}
		if !v.sized(m) {
			continue
		}
		least, most := v.unitsHold(m, run.Units)
		if run.Units != math.Round(run.Units) || exceeds(least, run.New, 0) || exceeds(run.New, most, 0) {
			v.fault(FieldUnitSize, j, "The new capacity of {0}, {1}, is not a whole number of standard plants of {2}.",
				"Новая мощность способа {0}, равная {1}, не складывается из целых установок по {2}.", run.New, m.Capacity.UnitSize.Value)
		}
	}
}

// lotAmounts is what each lot's source makes, and what is drawn from it.
func (p *Plant) lotAmounts(plan *Plan) (made, drawn []float64) {
	made, drawn = make([]float64, len(p.Lots)), make([]float64, len(p.Lots))
	for i := range p.Flows {
		if flow := &p.Flows[i]; flow.Lot != None {
			amount := flow.Yield.Value * plan.Methods[flow.Method].Level
			made[flow.Lot] += max(0, amount)
			drawn[flow.Lot] += max(0, -amount)
		}
	}
	return made, drawn
}

func (v *verifier) lots() {
	made, drawn := v.lotAmounts(v.plan)
	for l, lot := range v.Lots {
		if exceeds(drawn[l], made[l], 0) {
			v.problems = append(v.problems, Problem{Error, lot.Cell, v.Say(
				"{0} of {1} must come from {2}, which makes only {3}.",
				"Из способа {2} нужно взять {0} продукта {1}, а он даёт только {3}.",
				v.Number(drawn[l]), v.Quote(productName(v.Plant, lot.Product)), v.Quote(methodName(v.Plant, lot.Source)), v.Number(made[l]))})
		}
	}
}

func (v *verifier) products() {
	for k := range v.Products {
		product, got := &v.Products[k], &v.plan.Products[k]
		want, demand := product.Demand, product.Demand.Demand.Value
		in, out := got.Made+got.Bought, got.Used+got.Delivered+got.Surplus
		if differ(in, out, demand) {
			v.fault(FieldDemand, k, "{0} does not balance: {1} is made and bought, and {2} is used, delivered and left over.",
				"Баланс продукта {0} не сходится: произведено и закуплено {1}, а израсходовано, поставлено и осталось {2}.", in, out)
		}
		if most := pick(product.Supplied, product.Supply.Available.Or(inf), 0); got.Bought < 0 || exceeds(got.Bought, most, 0) {
			v.fault(FieldAvailable, k, "{1} of {0} is bought, and {2} is available.",
				"Закуплено {1} ресурса {0}, а доступно {2}.", got.Bought, most)
		}
		v.surplus(k)
		if most := pick(v.mayFallShort(product), demand, 0); got.Shortage < 0 || exceeds(got.Shortage, most, 0) {
			v.fault(FieldDemand, k, "{0} is short by {1}, and may be short by {2} at most.",
				"Дефицит продукта {0} равен {1}, а допустим не больше {2}.", got.Shortage, most)
		}
		least := demand - got.Shortage
		most := pick(v.maySellMore(product), want.Max.Or(inf)-got.Shortage, least)
		if exceeds(least, got.Delivered, demand) || exceeds(got.Delivered, most, demand) {
			v.fault(FieldDemand, k, "{1} of {0} is delivered, which is not between {2} and {3}.",
				"Поставлено {1} продукта {0}, а должно быть от {2} до {3}.", got.Delivered, least, most)
		}
	}
}

func (v *verifier) surplus(k int) {
	if got, most := v.plan.Products[k].Surplus, v.Products[k].Demand.MaxSurplus.Or(inf); got < 0 || exceeds(got, most, 0) {
		v.fault(FieldMaxSurplus, k, "{1} of {0} is left over, and {2} is allowed.",
			"Излишек продукта {0} равен {1}, а допустим {2}.", got, most)
	}
}

func (v *verifier) jobs() {
	output := make([]float64, len(v.Methods))
	for r, rate := range v.Rates {
		output[rate.Method] += rate.Rate.Value * v.plan.Hours[r]
		if v.plan.Hours[r] < 0 {
			v.fault(FieldCount, rate.Machine, "{0} has negative hours.", "У станка {0} отрицательные часы.")
		}
	}
	for j := range v.Methods {
		if level := v.plan.Methods[j].Level; v.Methods[j].Job && differ(output[j], level, 0) {
			v.fault(FieldOperatingCost, j, "The machines' hours give {1} of {0}, and the plan needs {2}.",
				"Часы станков дают {1} работы {0}, а по плану нужно {2}.", output[j], level)
		}
	}
}

func (v *verifier) crews() {
	busy := v.busyHours(v.plan.Hours)
	for i, machine := range v.Machines {
		if most := float64(machine.Count) * v.plan.Horizon; exceeds(busy[i], most, 0) {
			v.fault(FieldCount, i, "{0} is loaded for {1} hours, and has only {2}.",
				"Станок {0} загружен на {1} ч, а располагает только {2} ч.", busy[i], most)
		}
	}
	for s, shift := range v.Shifts {
		if crew := float64(v.plan.Crews[s]); crew < 0 || crew != shift.Row.Workers.Or(crew) {
			v.fault(FieldWorkers, s, "Shift {0} cannot have a crew of {1}.", "В смене {0} не может быть {1} рабочих.", crew)
		}
	}
	if worst := v.newFloor(busy, v.plan.Horizon, tolerance).worst(v.plan.Crews); worst.Slack < 0 {
		v.problems = append(v.problems, v.understaffed(Error, worst))
	}
}
