package recheck

// A vintage is the part of a product, at one place, that was new in one period. With a Shelf life, each
// stock and each shipment is split by vintage, and may hold only those that are usable wherever it arrives.
//
//	Σ its ages = the stock or shipment        age ≥ 0
//	Σ ages kept and sent of a vintage ≤ what there is of it
//
// There is what is made, bought or received from outside in its own period, and what earlier ages bring.

import (
	"cmp"
	"maps"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/text"
)

func vintageLabel(p *domain.Plant, v int) label {
	product := &p.Products[p.Vintages[v].Product]
	return label{product.Name, periodName(p, p.Vintages[v].Born), product.Place}
}

var vintageList = proven(list{noun: phrase("Product · made in", "Продукт · изготовлено"), count: countVintages, label: vintageLabel},
	phrase("goods by age", "продукты по возрасту"), phrase(
		"Goods of one age may be worth more than the product as a whole, but never less.",
		"Продукт определённого возраста может стоить дороже продукта в целом, но не дешевле."))

var ageList = proven(list{
	noun: phrase("Product · made in · route", "Продукт · изготовлено · маршрут"), count: countAges,
	label: func(p *domain.Plant, a int) label {
		about := vintageLabel(p, p.Ages[a].Vintage)
		if lane := p.Ages[a].Lane; lane != domain.None {
			about.of += between + p.Routes[p.Lanes[lane].Route].Name.Text
		}
		return about
	},
}, phrase("ages kept and sent", "хранение и отправка по возрасту"), phrase(
	"An age's net cost is the price of its goods here, less that where they arrive and that of the split by age. It is never negative.",
	"Чистые затраты — это цена продукта этого возраста здесь за вычетом его цены там, куда он поступит, и цены разбивки по возрасту. Они неотрицательны."))

var ageTopic = &topic{
	list:   ageList,
	title:  phrase("Ages kept and sent", "Хранение и отправка по возрасту"),
	proves: phrase("No amount of any age is negative.", "Количество каждого возраста неотрицательно."),
	note: phrase(
		"There is a row for each age that can still be used in the next period, or where a route arrives. A row with no route is stock.",
		"Здесь по строке на каждый возраст, который ещё годен в следующем периоде или по прибытии. Строка без маршрута — это запас."),
}

var vintageTopic = &topic{
	list:   vintageList,
	title:  phrase("Shelf life", "Срок годности"),
	proves: phrase("No more of any age is kept or sent than there is.", "Каждого возраста хранят и отправляют не больше, чем его есть."),
	note: phrase(
		"Goods are new in the period in which they are made or bought. They keep their age in stock, on a route and at the next site.",
		"Продукт считается новым в том периоде, когда он произведён или закуплен. В запасе, в пути и в следующем пункте его возраст сохраняется."),
}

var splitNote = phrase("The ages add up to the whole amount.", "Количества всех возрастов дают в сумме целое.")

// split is one kind of amount that is divided by age.
type split struct {
	ages  *role
	price *Figure
}

func newSplit(of *list, title, proves text.Phrase, price *Figure) *split {
	t := &topic{list: of, title: title, proves: proves, note: splitNote}
	return &split{newRole(t, "All ages", "Все возрасты"), price}
}

var (
	stockSplit = newSplit(productList, phrase("Stock by age", "Запасы по возрасту"),
		phrase("Nothing is kept that would be too old.", "Не хранится ничего, что окажется просроченным."),
		priceOf("stock ages price", countProducts, func(p *domain.Prices) []float64 { return p.StockAges }))
	laneSplit = newSplit(laneList, phrase("Shipments by age", "Перевозки по возрасту"),
		phrase("Nothing is sent that would be too old.", "Не отправляется ничего, что окажется просроченным."),
		priceOf("lane ages price", countLanes, func(p *domain.Prices) []float64 { return p.LaneAges }))

	agedRole     = newRole(ageTopic, "Amount", "Количество")
	vintagePrice = priceOf("vintage price", countVintages, func(p *domain.Prices) []float64 { return p.Vintages })
)

// vintage is a product at one place, and the period in which it was new.
type vintage struct{ product, born int }

// outlet is a stock or a shipment of a product that has a shelf life.
type outlet struct {
	// lane is None for a stock.
	product, lane int
	amount        *quantity
	// site is where it arrives, and arrivals say when.
	site     int
	arrivals []portion
}

type ageing struct {
	outlets []outlet
	// supplies are what there is of each vintage.
	supplies map[vintage]side
}

func (s *statement) lifeOf(k int) *domain.Duration { return &s.products[k].item.ShelfLife }

// addOutlet notes a stock or a shipment, if its product has a shelf life.
func (s *statement) addOutlet(o outlet) {
	if s.lifeOf(o.product).Given {
		s.outlets = append(s.outlets, o)
	}
}

// addVintage notes goods of some age, if their product has a shelf life.
func (s *statement) addVintage(k, born int, goods term) {
	if !s.lifeOf(k).Given || !goods.exists() || goods.weight.Value == 0 {
		return
	}
	if s.supplies == nil {
		s.supplies = map[vintage]side{}
	}
	v := vintage{k, born}
	s.supplies[v] = append(s.supplies[v], goods)
}

// mayHold reports whether goods of one age are usable wherever an outlet takes them.
func (s *statement) mayHold(o *outlet, born int) bool {
	tooOld := func(arrival portion) bool { return !s.usable(born, arrival.period, s.lifeOf(o.product)) }
	return born <= s.labels.Products[o.product].Period && !slices.ContainsFunc(o.arrivals, tooOld)
}

func (s *statement) shelfLife() {
	p := s.labels
	if s.draft || len(s.outlets)+len(p.Ages) == 0 {
		return
	}
	for k := range s.products {
		product, period := &s.products[k], p.Products[k].Period
		for _, fresh := range [...]*quantity{product.made, product.bought, product.receipts} {
			s.addVintage(k, period, once(fresh))
		}
		if period == 0 && !s.carried {
			s.addVintage(k, period, product.opening)
		}
	}
	taken := s.splitOutlets()
	for v, about := range p.Vintages {
		l := s.line(vintageTopic, v)
		price := l.inequalityPrice(perUnit("Premium", "Надбавка"), vintagePrice, s.lifeOf(about.Product).Cell)
		there, gone := l.sidesAt(price, s.supplies[vintage{about.Product, about.Born}], taken[v])
		there, gone = l.show(amount("There is", "Имеется"), there), l.show(amount("Kept and sent", "Оставлено и отправлено"), gone)
		l.notAbove(gone, there, s.lifeOf(about.Product).Cell, phrase(
			"{1} of {0} that was new in {4} is kept or sent, and there is only {2}.",
			"Продукта {0}, изготовленного в периоде {4}, оставлено и отправлено {1}, а есть только {2}."))
	}
}

// splitOutlets states the ages of every outlet, and returns what they take of each of the plant's Vintages.
func (s *statement) splitOutlets() (taken []side) {
	p := s.labels
	type outletKey struct{ product, lane int }
	type ageKey struct {
		outletKey
		born int
	}
	listed, agesOf := map[ageKey]bool{}, map[outletKey][]int{}
	// Two entries for one vintage could each take all that there is.
	vintages := newMatcher(s, vintageList, func(v int) vintage { return vintage{p.Vintages[v].Product, p.Vintages[v].Born} })
	for _, v := range p.Vintages {
		vintages.accept(vintage{v.Product, v.Born})
	}
	vintages.rejectRest()
	for a, age := range p.Ages {
		v := p.Vintages[age.Vintage]
		at := outletKey{v.Product, age.Lane}
		agesOf[at], listed[ageKey{at, v.Born}] = append(agesOf[at], a), true
	}

	taken = make([]side, len(p.Vintages))
	stated := make([]bool, len(p.Ages))
	outletsOf := map[int][]*outlet{}
	for i := range s.outlets {
		o := &s.outlets[i]
		outletsOf[o.product] = append(outletsOf[o.product], o)
		var ages []*quantity
		for _, a := range agesOf[outletKey{o.product, o.lane}] {
			v := p.Ages[a].Vintage
			if s.mayHold(o, p.Vintages[v].Born) {
				aged := s.age(a, o, p.Vintages[v].Born)
				ages, taken[v], stated[a] = append(ages, aged), append(taken[v], once(aged)), true
			}
		}
		s.addUpAges(o, ages)
	}
	for a := range stated {
		if !stated[a] {
			s.unexpected(ageList, a)
		}
	}
	// A plan need not list the ages of which there can be nothing. The proof needs all the others.
	inOrder := func(a, b vintage) int { return cmp.Or(cmp.Compare(a.product, b.product), cmp.Compare(a.born, b.born)) }
	for _, v := range slices.SortedFunc(maps.Keys(s.supplies), inOrder) {
		for _, o := range outletsOf[v.product] {
			if s.mayHold(o, v.born) && !listed[ageKey{outletKey{o.product, o.lane}, v.born}] {
				s.missing(&p.Products[v.product].Name, p.Products[v.product].Place)
			}
		}
	}
	return taken
}

// age states the part of an outlet that was new in one period, and hands it on to where it arrives.
func (s *statement) age(a int, o *outlet, born int) *quantity {
	life := &s.lifeOf(o.product).Number
	aged := s.decideFrom(agedRole, Aged, a, life)
	s.notNegative(aged, life.Cell, phrase(
		"The amount of {0} that was new in {4} is {1}.",
		"Количество продукта {0}, изготовленного в периоде {4}, равно {1}."), expr{})
	for _, arrival := range o.arrivals {
		if arrival.period == s.periods {
			continue
		}
		if k, found := s.need(s.productIndex, &s.labels.Products[o.product].Name, domain.Place{Site: o.site, Period: arrival.period}); found {
			s.addVintage(k, born, times(arrival.share, &aged.quantity))
		}
	}
	return &aged.quantity
}

func (s *statement) addUpAges(o *outlet, ages []*quantity) {
	kind, i := stockSplit, o.product
	if o.lane != domain.None {
		kind, i = laneSplit, o.lane
	}
	var all *quantity
	for _, aged := range ages {
		s.add(&all, kind.ages, i, one, aged)
	}
	l := s.line(kind.ages.topic, i)
	l.show(amount("Whole amount", "Всего"), o.amount.amount)
	s.showSum(all)
	price := l.price(perUnit("Price of the split by age", "Цена разбивки по возрасту"), kind.price, i)
	fit, whole := l.sidesAt(price, side{once(all)}, side{once(o.amount)})
	if l.differs(fit, whole, 0) {
		l.fault(s.lifeOf(o.product).Cell, phrase(
			"{1} of {0} is kept or sent, but the ages that can still be used add up to {2}.",
			"Продукта {0} оставлено или отправлено {1}, а годные возрасты дают в сумме {2}."), whole, fit)
	}
}
