package recheck

//	made = Σ positive yield × level        used = −Σ negative yield × level
//
// A blend, and a method that Cost does not list, also make 1 of the product of their own name.
// All that is drawn with From is at most what that source itself makes:
//
//	drawn ≤ made by the source

import (
	"iter"

	"kantor/internal/domain"
)

var lotList = proven(list{
	noun: words{"Product · source", "Продукт · источник"}, count: countLots,
	label: func(p *domain.Plant, i int) label {
		product := &p.Products[p.Lots[i].Product]
		about := label{name: product.Name, at: product.Place}
		if source := p.Lots[i].Source; source != domain.None {
			about.of = p.Methods[source].Name.Text
		}
		return about
	},
}, words{"sources", "источники"}, words{
	"A product that must come from one method may be worth more than the same product from elsewhere, but never less.",
	"Продукт, который нужно брать у одного способа, может стоить дороже такого же продукта других способов, но не дешевле.",
})

var lotTopic = &topic{
	list:   lotList,
	title:  words{"Inputs with a source", "Расход из источника"},
	proves: words{"No more is drawn from a method than it makes.", "У способа-источника берут не больше, чем он производит."},
	note: words{
		"All the inputs whose From names a method take no more of a product than that method itself makes.",
		"Все способы, у которых указан этот источник, вместе берут не больше продукта, чем производит сам источник.",
	},
}

var (
	lotMadeRole, drawnRole = newRole(lotTopic, "Made", "Произведено"), newRole(lotTopic, "Drawn", "Взято")

	lotPrice = priceOf("lot price", countLots, func(p *domain.Prices) []float64 { return p.Lots })
)

// lot is one method's own output of one product.
type lot struct {
	made, drawn *quantity
	// from is the first From that names it.
	from *domain.Name
}

// flow is a method's yield of one product.
type flow struct {
	product, from *domain.Name
	yield         expr
}

func (s *statement) flows(j int) iter.Seq[flow] {
	return func(yield func(flow) bool) {
		m, about := &s.methods[j], &s.labels.Methods[j]
		for row := range s.yieldRows.of(about.Name.Text, about.Place) {
			if row.Yield.Given && !yield(flow{&row.Product, &row.From, s.input(&row.Yield)}) {
				return
			}
		}
		if m.implied || m.blend {
			yield(flow{product: &about.Name, yield: one})
		}
	}
}

// output is the sum of a method's positive yields.
func (s *statement) output(j int) (sum expr) {
	for f := range s.flows(j) {
		if f.yield.Value > 0 {
			sum = sum.Plus(f.yield)
		}
	}
	return sum
}

func (s *statement) yields() {
	s.lots = make([]lot, len(s.labels.Lots))
	lots := newRoll(s, lotList, func(i int) [2]int { return [2]int{s.labels.Lots[i].Product, s.labels.Lots[i].Source} })
	for j := range s.methods {
		level, at := &s.methods[j].level.quantity, s.labels.Methods[j].Place
		for f := range s.flows(j) {
			if f.yield.Value == 0 {
				continue
			}
			k, found := s.need(s.productIndex, f.product, at)
			if !found {
				continue
			}
			if f.yield.Value > 0 {
				s.add(&s.products[k].made, madeRole, k, f.yield, level)
				if i, drawn := lots.index[[2]int{k, j}]; drawn {
					s.add(&s.lots[i].made, lotMadeRole, int(i), f.yield, level)
				}
				continue
			}
			if s.add(&s.products[k].used, usedRole, k, f.yield.Negated(), level); f.from.Text == "" {
				continue
			}
			if i, found := lots.call([2]int{k, s.methodIndex.find(f.from.Text, at)}, f.from, at); found {
				if s.add(&s.lots[i].drawn, drawnRole, i, f.yield.Negated(), level); s.lots[i].from == nil {
					s.lots[i].from = f.from
				}
			}
		}
	}
	lots.close()
}

func (s *statement) sources() {
	for i, lot := range s.lots {
		if lot.from == nil {
			continue
		}
		l, cell := s.line(lotTopic, i), s.labels.Lots[i].Cell
		s.settle(lot.made)
		s.settle(lot.drawn)
		made, drawn := l.sidesAt(l.premium(perUnit("Premium", "Надбавка"), lotPrice, cell), side{once(lot.made)}, side{once(lot.drawn)})
		if about := lotList.label(s.labels, i); l.exceeds(drawn, made, drawn.Size) {
			l.report(cell, s.Say("{0} of {1} must come from {2}, which makes only {3}.", "Из способа {2} нужно взять {0} продукта {1}, а он даёт только {3}.",
				s.Number(drawn.Value), s.Quote(about.name.Text)+s.where(about.at), s.Quote(lot.from.Text), s.Number(made.Value)))
		}
	}
}
