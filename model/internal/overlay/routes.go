package overlay

import "kantor/internal/domain"

// RouteNames lists the names of the routes between each pair of sites that tells its routes apart by name.
type RouteNames map[[2]string][]string

// nameRoutes finds the names of an input's parallel routes.
func nameRoutes(in *domain.Input) RouteNames {
	parallel, routes := domain.ParallelRoutes(in), RouteNames{}
	seen := map[[3]string]bool{}
	for i := range in.Routes {
		row := &in.Routes[i]
		pair, route := [2]string{row.From.Text, row.To.Text}, [3]string{row.From.Text, row.To.Text, row.Route.Text}
		if row.Route.Text != "" && parallel[pair] && !seen[route] {
			seen[route] = true
			routes[pair] = append(routes[pair], row.Route.Text)
		}
	}
	return routes
}

// Key tells a row's route from the others between the same sites, and is "" where names do not do that.
// A row with no name belongs to the only named route, if there is just one.
func (n RouteNames) Key(row *domain.RouteRow) string {
	switch routes := n[[2]string{row.From.Text, row.To.Text}]; len(routes) {
	case 0:
		return ""
	case 1:
		return routes[0]
	}
	return row.Route.Text
}
