package bind

import (
	"slices"

	"kantor/xlsx/internal/schema"
)

// dropAbsentRoutes reads a dash for the cost of a listed route as a matrix does: there is no such route.
// It does so only where nothing else is said of that route. Elsewhere the dash is a blank.
func (b *Binder) dropAbsentRoutes() {
	t, routes := b.Bound[schema.Routes], b.Input.Routes
	if t == nil || len(t.Dashes) == 0 || t.Spread != nil {
		return
	}
	rows := map[[3]string]int{}
	for i := range routes {
		rows[[3]string{routes[i].From.Text, routes[i].To.Text, routes[i].Route.Text}]++
	}
	t.Sheet.Rows.Drop(b.Input, func(i int) bool {
		route := &routes[i]
		if !t.Dashes[route.Cost.Cell] || slices.ContainsFunc(t.Sheet.Columns, func(f *schema.Field) bool { return f.Figure != nil && f.Figure(b.Input, i).Given }) {
			return false
		}
		if rows[[3]string{route.From.Text, route.To.Text, route.Route.Text}] > 1 {
			b.Warn(route.Cost.Cell, "This dash was read as a blank, so the row still lets goods move. If they cannot, give the row a Max of 0. If it is free, type 0.",
				"Этот прочерк прочитан как пустая ячейка, поэтому строка по-прежнему разрешает перевозку. Если везти нельзя, задайте в ней максимум 0. Если перевозка бесплатна, введите 0.")
			return false
		}
		if route.From.Text != route.To.Text {
			b.Warn(route.Cost.Cell, "This was read as \"no route\", as it is in a matrix. If so, the row can be deleted. If the route is free, type 0.",
				"Это прочитано как «маршрута нет», как и в матрице. Если так, строку можно удалить. Если перевозка бесплатна, введите 0.")
		}
		return true
	})
}
