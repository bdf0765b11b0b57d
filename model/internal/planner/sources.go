package planner

import (
	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/ledger"
)

// lackingSources names the products that a conflict needs more of, and that nothing brings to where they are needed.
func (f *Finding) lackingSources(c *explain.Conflict) []domain.Problem {
	p, l := f.Plant, f.language()
	// sourced has the products that are made, bought or given anywhere, and reached the places where anything comes in.
	sourced, reached := map[string]bool{}, make([]bool, len(p.Products))
	for i := range f.Postings {
		posting := &f.Postings[i]
		if posting.Sign <= 0 || posting.Amount == 0 || posting.Column == ledger.Late {
			continue
		}
		if posting.Product != domain.None {
			reached[posting.Product] = true
		}
		if posting.Column == ledger.Made || posting.Column == ledger.Bought || f.VariableOf(posting.Decision) == domain.None {
			sourced[p.Products[max(posting.Product, posting.Since)].Name.Text] = true
		}
	}
	var missing, cutOff []domain.Problem
	told, earliest := map[string]bool{}, f.earliestArrivals()
	for k := range p.Products {
		product := &p.Products[k]
		switch name := product.Name; {
		case !c.Lacks(f.Balance(k)) || told[name.Text]:
		case !sourced[name.Text]:
			told[name.Text] = true
			missing = append(missing, fault(name.Cell, l.Say(
				"{0} is needed, but nothing makes it and it cannot be bought. Add it to the sheet {1} or Supply.",
				"Продукт {0} нужен, но он не производится и не закупается. Добавьте его на лист «{1}» или «Ресурсы».",
				l.Quote(name.Text), pick(len(p.Input.Costs) > 0, l.Say("Yield", "Выход"), l.Say("Rates", "Производительность")))))
		// A supply that only starts in a later period is no matter of lead times.
		case earliest[k] > product.Period && len(cutOff) < mostListed && f.arrivesAfterLeadTime(k):
			told[name.Text] = true
			cutOff = append(cutOff, fault(pick(product.Demand.Demand.Cell.Row > 0, product.Demand.Demand.Cell, name.Cell), f.wordTooLate(k, earliest[k])))
		case !reached[k]:
			cutOff = append(cutOff, fault(name.Cell, l.Say(
				"{0} is needed{1}, but is neither made nor bought there, and no route or stock brings it.",
				"Продукт {0} нужен{1}, но там он не производится и не закупается, и нет ни перевозки, ни запаса.", l.Quote(name.Text), p.Where(product.Place))))
		}
	}
	return append(missing, cutOff...)
}

// lackingMachines names the jobs that a conflict needs more of, and that no machine can do.
func (f *Finding) lackingMachines(c *explain.Conflict) []domain.Problem {
	p, l := f.Plant, f.language()
	done := make([]bool, len(p.Steps))
	for _, rate := range p.Rates {
		done[rate.Step] = true
	}
	var hints []domain.Problem
	for s, step := range p.Steps {
		if m := &p.Methods[step.Method]; c.Lacks(f.Step(s)) && !done[s] {
			hints = append(hints, fault(m.Name.Cell, l.Say(
				"The job {0} is needed{1}, but no machine can do {2}. Give some machine a rate for it.",
				"Работа {0} нужна{1}, но {2} не может выполнять ни один станок. Задайте для неё производительность.", l.Quote(m.Name.Text), p.Where(m.Place),
				pick(step.Name.Text == "", l.Say("it", "её"), l.Say("its step {0}", "её этап {0}", l.Quote(step.Name.Text))))))
		}
	}
	return hints
}
