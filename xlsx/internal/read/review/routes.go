package review

import (
	"kantor/model"
	"kantor/xlsx/internal/read/bind"
)

// oneWayRoutes counts the pairs of sites with a route one way only, and those with routes both ways.
func (r *reviewer) oneWayRoutes() (one, both int) {
	pairs := map[[2]string]bool{}
	for i := range r.Input.Routes {
		pairs[[2]string{r.Input.Routes[i].From.Text, r.Input.Routes[i].To.Text}] = true
	}
	for pair := range pairs {
		if pairs[[2]string{pair[1], pair[0]}] {
			both++
		} else {
			one++
		}
	}
	return one, both / 2
}

func (r *reviewer) hasOneWayRoute() bool {
	one, _ := r.oneWayRoutes()
	return one > 0
}

// warnOfFreeRoutes speaks of a 0 in a matrix of routes, which as often means that there is none.
func (r *reviewer) warnOfFreeRoutes() {
	for i := range r.Input.Routes {
		if cost := r.Input.Routes[i].Cost; cost.Given && cost.Value == 0 {
			r.Warn(cost.Cell, "This 0 was read as a route that costs nothing. If there is no route, type a dash. A free route gets no warning in a list.",
				"Этот 0 прочитан как бесплатный маршрут. Если маршрута нет, поставьте прочерк. В списке бесплатный маршрут замечания не вызывает.")
		}
	}
}

// warnOfTickedRoutes speaks of a matrix of routes with no figure but 1, which more likely says that they exist.
func (r *reviewer) warnOfTickedRoutes() {
	var ones []model.Cell
	for i := range r.Input.Routes {
		switch cost := r.Input.Routes[i].Cost; cost.Value {
		case 0:
		case 1:
			ones = append(ones, cost.Cell)
		default:
			return
		}
	}
	if len(ones) > 1 {
		r.Warn(ones[0], "Each 1 in this matrix was read as the cost of carrying a unit. If it only marks a route, type the cost in its place. A cost of 1 gets no warning in a list.",
			"Каждая 1 в этой матрице прочитана как затраты на перевозку единицы. Если она лишь отмечает маршрут, введите вместо неё затраты. В списке затраты, равные 1, замечания не вызывают.")
	}
}

// warnOfHalfMatrix speaks of a matrix with the same sites down and across that has each pair once at most, as a table of distances has.
func (r *reviewer) warnOfHalfMatrix(t *bind.Table) {
	from, to := r.Mentioned(t.Sheet, 0), r.Mentioned(t.Sheet, 1)
	inner := 0
	for site := range from {
		if to[site] {
			inner++
		}
	}
	sites := len(from) + len(to) - inner
	// A network of plants, depots and shops is one-way too, but has few sites that both send and receive.
	if one, both := r.oneWayRoutes(); both == 0 && inner >= sites-2 && one >= sites && (inner > 1 || len(t.Matrix.Across) == sites) {
		r.Warn(t.At(t.Matrix.Across[0]), "Only half of this matrix is filled, and each figure was read as a route one way only. If goods may move back too, fill in the other half. If not, put \"one way\" in a title.",
			"Заполнена только половина этой матрицы, и каждое число прочитано как маршрут в одну сторону. Если везти можно и обратно, заполните вторую половину. Если нет, напишите в заголовке «в одну сторону».")
	}
}
