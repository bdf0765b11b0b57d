package resolve

import (
	"cmp"

	"kantor/internal/domain"
)

// directory finds what a limit's names stand for.
type directory struct {
	*resolver
	groups                    map[string][]*domain.GroupRow
	methods, products, routes map[string][]int
	periods                   map[string]int
}

func (r *resolver) addLimits() {
	if len(r.Input.Limits) == 0 {
		return
	}
	d := directory{r, map[string][]*domain.GroupRow{}, map[string][]int{}, map[string][]int{}, map[string][]int{}, map[string]int{}}
	for i := range r.Input.Groups {
		row := &r.Input.Groups[i]
		d.groups[row.Group.Text] = append(d.groups[row.Group.Text], row)
	}
	for j := range r.Methods {
		d.methods[r.Methods[j].Name.Text] = append(d.methods[r.Methods[j].Name.Text], j)
	}
	for k := range r.Products {
		d.products[r.Products[k].Name.Text] = append(d.products[r.Products[k].Name.Text], k)
	}
	for i := range r.Routes {
		if name := r.Routes[i].Row.Route.Text; name != "" {
			d.routes[name] = append(d.routes[name], i)
		}
	}
	for t, period := range r.Periods {
		d.periods[period.Name.Text] = t
	}
	sites := map[string]int{"": domain.None}
	for s, name := range r.Input.SiteNames() {
		sites[name.Text] = s
	}
	for i := range r.Input.Limits {
		d.addLimit(&r.Input.Limits[i], sites[r.Input.Limits[i].Site.Text])
	}
}

// addLimit adds a row once for each period in which it holds, or once for all.
func (d directory) addLimit(row *domain.LimitRow, site int) {
	first := len(d.Limits)
	limit := domain.SharedLimit{Row: row, Measure: cmp.Or(row.Figure.Value, domain.MeasureLevel), Place: domain.Place{Site: site, Period: domain.None}}
	switch row.Period.Text {
	case domain.AllPeriods:
		limit.Last = len(d.Periods) - 1
		d.Limits = append(d.Limits, limit)
	case "":
		for limit.Period = 0; limit.Period < len(d.Periods); limit.Period++ {
			limit.Last = limit.Period
			d.Limits = append(d.Limits, limit)
		}
	default:
		limit.Period = d.periods[row.Period.Text]
		limit.Last = limit.Period
		d.Limits = append(d.Limits, limit)
	}
	for side, name := range []string{row.Name.Text, row.RelativeTo.Text} {
		d.eachMember(name, limit.Measure, 1, func(member domain.Member, at domain.Place) {
			l := &d.Limits[first]
			if row.Period.Text == "" {
				l = &d.Limits[first+at.Period]
			}
			switch {
			case site != domain.None && at.Site != site, l.Period != domain.None && at.Period != l.Period:
			case side == 0:
				l.Members = append(l.Members, member)
			default:
				l.Others = append(l.Others, member)
			}
		})
	}
}

// eachMember visits what a name stands for, at every place. Whatever is counted as in use becomes a choice.
func (d directory) eachMember(name string, measure domain.Measure, weight float64, visit func(domain.Member, domain.Place)) {
	if members, isGroup := d.groups[name]; isGroup {
		for _, row := range members {
			d.eachMember(row.Member.Text, measure, weight*row.Weight.Or(1), visit)
		}
		return
	}
	if measure != domain.MeasureLevel && measure != domain.MeasureInUse && measure != domain.MeasureInvestment {
		for _, k := range d.products[name] {
			visit(domain.Member{Index: k, Weight: weight}, d.Products[k].Place)
		}
		return
	}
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
}
