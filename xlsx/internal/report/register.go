package report

import (
	"cmp"
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// key is one of the names that tell the lines of a register apart. One without a name function does not apply.
type key struct {
	head string
	name func(i int) string
	// link, if it is set, is where a click on the name leads.
	link func(i int) model.Cell
	// product says that the name may be a product's code, which its description then follows.
	// description marks the key that does.
	product, description bool
}

// mostKeys is the most names that a line has.
const mostKeys = 8

// register sorts the items of one of the Plant's lists into lines. The items of a
// line have the same names and differ in their period. Without periods each is a line.
type register struct {
	keys   []key
	period func(i int) int
	// slots are the places of a line: one for what adds over all periods, then one for each period.
	slots int
	// items holds each line's slots, with model.None in the empty ones.
	items []int32
	// lineOf gives each item's line, and first each line's first item.
	lineOf, first []int32
}

func (b *builder) register(n int, period func(i int) int, keys ...key) *register {
	r := &register{keys: b.described(n, keys), period: period, slots: 1, lineOf: make([]int32, n)}
	if !b.plant.HasPeriods() {
		for i := range r.lineOf {
			r.lineOf[i] = int32(i)
		}
		r.items, r.first = r.lineOf, r.lineOf
		return r
	}
	r.slots += len(b.plant.Periods)
	lines, empty := map[[mostKeys]string]int32{}, slices.Repeat([]int32{model.None}, r.slots)
	for i := range n {
		var names [mostKeys]string
		for k, key := range r.keys {
			if !key.description {
				names[k] = key.name(i)
			}
		}
		line, known := lines[names]
		if !known {
			line = int32(len(r.first))
			lines[names], r.first, r.items = line, append(r.first, int32(i)), append(r.items, empty...)
		}
		r.lineOf[i], r.items[int(line)*r.slots+1+period(i)] = line, int32(i)
	}
	return r
}

// described leaves out the keys that do not apply to n items, and adds the descriptions of their products.
func (b *builder) described(n int, keys []key) []key {
	var all []key
	for _, k := range keys {
		if k.name != nil {
			all = append(all, k)
		}
		if !k.product {
			continue
		}
		if description := b.descriptionKey(n, k.name); description.name != nil {
			description.description = true
			all = append(all, description)
		}
	}
	return all
}

// descriptionKey applies if any of n names is that of a product with a Description.
func (b *builder) descriptionKey(n int, name func(i int) string) key {
	if len(b.plant.Items) == 0 {
		return key{}
	}
	return optionalKey(b.Say("Description", "Наименование"), n, func(i int) string { return b.tables.Label(name(i)).Description })
}

// productKey names things by their product, and methodKey by their method, which may be named after one.
func (b *builder) productKey(name func(i int) string) key {
	return key{head: b.Say("Product", "Продукт"), name: name, product: true}
}

func (b *builder) methodKey(name func(i int) string) key {
	return key{head: b.Say("Method", "Способ"), name: name, product: true}
}

func (b *builder) unitKey(n int, product func(i int) int) key {
	return optionalKey(b.Say("Unit", "Единица"), n, func(i int) string { return b.tables.Unit(product(i)) })
}

// nameColumns declare the keys of a list of n rows that does not read across.
func (b *builder) nameColumns(n int, keys ...key) []*layout.Column {
	var columns []*layout.Column
	for _, k := range b.described(n, keys) {
		columns = append(columns, layout.Texts(k.head, k.name))
	}
	return columns
}

func (r *register) lines() int { return len(r.first) }

// line is the slots of a line.
func (r *register) line(line int) []int32 { return r.items[line*r.slots : (line+1)*r.slots] }

// some reports whether any item of a line passes a test.
func (r *register) some(line int, test func(i int) bool) bool {
	return slices.ContainsFunc(r.line(line), func(i int32) bool { return i != model.None && test(int(i)) })
}

// sum adds up a figure over a line. It is NaN if no item has the figure.
func (r *register) sum(line int, number func(i int) float64) float64 {
	sum := math.NaN()
	for _, i := range r.line(line) {
		if i == model.None {
			continue
		}
		if v := number(int(i)); math.IsNaN(sum) {
			sum = v
		} else if !math.IsNaN(v) {
			sum = minus(sum, -v)
		}
	}
	return sum
}

// sited registers things that stand at a place, under their first name, their site and their other names.
func (b *builder) sited(n int, place func(i int) model.Place, keys ...key) *register {
	return b.register(n, func(i int) int { return place(i).Period }, slices.Insert(keys, 1, b.siteKey(place))...)
}

func (b *builder) siteKey(place func(i int) model.Place) key {
	if !b.plant.HasSites() {
		return key{}
	}
	return key{head: b.Say("Site", "Пункт"), name: func(i int) string { return cmp.Or(b.tables.Site(place(i)), b.Say("all", "все")) }}
}

// periodKey is for a list that does not read across.
func (b *builder) periodKey(place func(i int) model.Place) key {
	if !b.plant.HasPeriods() {
		return key{}
	}
	return key{head: b.Say("Period", "Период"), name: func(i int) string { return cmp.Or(b.tables.Period(place(i)), b.Say("all", "все")) }}
}

// optionalKey applies if any of n items has such a name.
func optionalKey(head string, n int, name func(i int) string) key {
	for i := range n {
		if name(i) != "" {
			return key{head: head, name: name}
		}
	}
	return key{}
}

// placeColumns declare the site and the period in a list that does not read across, as far as the workbook has them.
func (b *builder) placeColumns(place func(i int) model.Place) []*layout.Column {
	return b.nameColumns(0, b.siteKey(place), b.periodKey(place))
}

// registerShared makes the registers that several sheets share.
func (b *builder) registerShared() {
	methods, products := b.plant.Methods, b.plant.Products
	b.methods = b.sited(len(methods), func(j int) model.Place { return methods[j].Place }, b.methodKey(func(j int) string { return methods[j].Name.Text }))
	b.products = b.sited(len(products), func(k int) model.Place { return products[k].Place }, b.productKey(func(k int) string { return products[k].Name.Text }))
}
