package recheck

// All that is drawn with From is at most what arrives of that source's own output:
//
//	drawn ≤ made by the source

import (
	"slices"

	"kantor/internal/domain"
)

var lotList = proven(list{
	noun: phrase("Product · source", "Продукт · источник"), count: countLots,
	label: func(p *domain.Plant, i int) label {
		product := &p.Products[p.Lots[i].Product]
		about := label{name: product.Name, at: product.Place}
		if source := p.Lots[i].Source; source != domain.None {
			about.of = p.Methods[source].Name.Text
		}
		return about
	},
}, phrase("sources", "источники"), phrase(
	"A product that must come from one method may be worth more than the same product from elsewhere, but never less.",
	"Продукт, который нужно брать у одного способа, может стоить дороже такого же продукта других способов, но не дешевле."))

var lotTopic = &topic{
	list:   lotList,
	title:  phrase("Inputs with a source", "Расход из источника"),
	proves: phrase("No more is drawn from a method than it makes.", "У способа-источника берут не больше, чем он производит."),
	note: phrase(
		"All the inputs whose From names a method take no more of a product than that method itself makes.",
		"Все способы, у которых указан этот источник, вместе берут не больше продукта, чем производит сам источник."),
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

// laySources finds the lot of every input that has a From.
func (s *statement) laySources() {
	p := s.labels
	s.lots = make([]lot, len(p.Lots))
	lots := newMatcher(s, lotList, func(i int) named { return named{p.Lots[i].Product, lotList.label(p, i).of} })
	if slices.ContainsFunc(s.in.Yields, func(r domain.YieldRow) bool { return r.From.Text != "" }) {
		s.lotIndex = map[named]int{}
		for j := range p.Methods {
			for row := range s.yieldRows.of(p.Methods[j].Name.Text, p.Methods[j].Place) {
				if row.From.Text != "" && row.Yield.Value < 0 {
					s.laySource(lots, row, p.Methods[j].Place)
				}
			}
		}
	}
	lots.rejectRest()
}

func (s *statement) laySource(lots matcher[named], row *domain.YieldRow, at domain.Place) {
	source := named{s.productIndex.find(row.Product.Text, at), row.From.Text}
	i, found := lots.accept(source)
	if !found && s.methodIndex.find(source.name, at) == domain.None {
		// A lot has no label for a source that does not exist at its place.
		i, found = lots.accept(named{within: source.within})
	}
	if !found {
		s.missing(&row.From, at)
		return
	}
	s.lotIndex[source] = i
	if s.lots[i].from == nil {
		s.lots[i].from = &row.From
	}
}

// fillLot adds a method's output of product k to its lot, if anything draws on that.
func (s *statement) fillLot(k int, source string, output term) {
	if i, drawn := s.lotIndex[named{k, source}]; drawn {
		s.addTerm(&s.lots[i].made, lotMadeRole, i, output)
	}
}

// drawOnLot adds an input of product k to what is drawn from its source, if it has one.
func (s *statement) drawOnLot(k int, source string, input term) {
	if source == "" {
		return
	}
	if i, found := s.lotIndex[named{k, source}]; found {
		s.addTerm(&s.lots[i].drawn, drawnRole, i, input)
	}
}

func (s *statement) sources() {
	for i, lot := range s.lots {
		if lot.from == nil {
			continue
		}
		l, cell := s.line(lotTopic, i), s.labels.Lots[i].Cell
		s.showSum(lot.made)
		s.showSum(lot.drawn)
		made, drawn := l.sidesAt(l.inequalityPrice(perUnit("Premium", "Надбавка"), lotPrice, cell), side{once(lot.made)}, side{once(lot.drawn)})
		if about := lotList.label(s.labels, i); l.exceeds(drawn, made, drawn.Size) {
			l.report(cell, s.Say("{0} of {1} must come from {2}, which makes only {3}.", "Из способа {2} нужно взять {0} продукта {1}, а он даёт только {3}.",
				s.Number(drawn.Value), s.Quote(about.name.Text)+s.where(about.at), s.Quote(lot.from.Text), s.Number(made.Value)))
		}
	}
}
