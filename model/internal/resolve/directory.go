package resolve

import "kantor/internal/domain"

// directory finds what the names on Limits and Ramps stand for.
type directory struct {
	*resolver
	groups                            map[string][]groupMember
	methods, products, routes, shifts map[string][]int
}

type groupMember struct {
	name   string
	weight float64
	// single says that it is a product, even if a family has its name.
	single bool
}

func (r *resolver) newDirectory() directory {
	d := directory{r, map[string][]groupMember{}, map[string][]int{}, map[string][]int{}, map[string][]int{}, map[string][]int{}}
	grouped := map[[2]string]bool{}
	for _, row := range r.Input.Groups {
		d.groups[row.Group.Text] = append(d.groups[row.Group.Text], groupMember{row.Member.Text, row.Weight.Or(1), false})
		grouped[[2]string{row.Group.Text, row.Member.Text}] = true
	}
	for i := range r.Input.Products {
		if family, product := r.Input.Products[i].Family.Text, r.Input.Products[i].Product.Text; family != "" && !grouped[[2]string{family, product}] {
			d.groups[family] = append(d.groups[family], groupMember{product, 1, true})
		}
	}
	file := func(index map[string][]int, name string, i int) { index[name] = append(index[name], i) }
	for j := range r.Methods {
		file(d.methods, r.Methods[j].Name.Text, j)
	}
	for k := range r.Products {
		file(d.products, r.Products[k].Name.Text, k)
	}
	for i := range r.Routes {
		if r.Routes[i].Named {
			file(d.routes, r.Routes[i].Name.Text, i)
		}
	}
	for v := range r.Shifts {
		file(d.shifts, r.Shifts[v].Name.Text, v)
	}
	return d
}

// eachMember visits what a name stands for, at every place. Whatever is counted as in use
// becomes a choice, and a crew that is counted becomes a decision.
func (d directory) eachMember(name string, measure domain.Measure, weight float64, visit func(domain.Member, domain.Place)) {
	members, isGroup := d.groups[name]
	if !isGroup {
		d.eachNamed(name, measure, weight, visit)
	}
	for _, member := range members {
		if member.single {
			d.eachNamed(member.name, measure, weight*member.weight, visit)
		} else {
			d.eachMember(member.name, measure, weight*member.weight, visit)
		}
	}
}

func (d directory) eachNamed(name string, measure domain.Measure, weight float64, visit func(domain.Member, domain.Place)) {
	switch measure {
	case domain.MeasureWorkers:
		for _, v := range d.shifts[name] {
			d.Shifts[v].Counted = true
			visit(domain.Member{Index: v, Weight: weight}, d.Shops[d.Shifts[v].Shop].Place)
		}
	case domain.MeasureLevel, domain.MeasureInUse, domain.MeasureInvestment:
		for _, j := range d.methods[name] {
			m := &d.Methods[j]
			m.Choice = m.Choice || measure == domain.MeasureInUse
			visit(domain.Member{Index: j, Weight: weight}, m.Place)
		}
		for _, i := range d.routes[name] {
			if route := &d.Routes[i]; measure != domain.MeasureInvestment {
				route.Choice = route.Choice || measure == domain.MeasureInUse
				visit(domain.Member{Index: i, Route: true, Weight: weight}, route.Place)
			}
		}
	default:
		for _, k := range d.products[name] {
			visit(domain.Member{Index: k, Weight: weight}, d.Products[k].Place)
		}
	}
}
