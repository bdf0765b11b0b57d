package validate

import "kantor/internal/domain"

// graph says which names contain which: blends their ingredients, parents their components, and groups their members.
type graph struct {
	// wholes are the names that contain others, in the order of their rows.
	wholes []*domain.Name
	parts  map[string][]*domain.Name
}

func newGraph(rows int, edge func(i int) (whole, part *domain.Name)) graph {
	g := graph{parts: map[string][]*domain.Name{}}
	for i := range rows {
		if whole, part := edge(i); whole.Text != "" && part.Text != "" {
			if g.parts[whole.Text] == nil {
				g.wholes = append(g.wholes, whole)
			}
			g.parts[whole.Text] = append(g.parts[whole.Text], part)
		}
	}
	return g
}

// walk visits each whole once, after its parts. It reports each part that
// closes a circle, with the names around it from that part back to itself.
func (g graph) walk(visit func(whole string), circle func(part *domain.Name, names []string)) {
	const done = -1
	// depths count from 1 along the path.
	depths := make(map[string]int, len(g.wholes))
	var path []string
	var descend func(name string)
	descend = func(name string) {
		path = append(path, name)
		depths[name] = len(path)
		for _, part := range g.parts[name] {
			if depth := depths[part.Text]; depth > 0 {
				circle(part, append(path[depth-1:], part.Text))
			} else if depth == 0 && g.parts[part.Text] != nil {
				descend(part.Text)
			}
		}
		path, depths[name] = path[:len(path)-1], done
		visit(name)
	}
	for _, whole := range g.wholes {
		if depths[whole.Text] == 0 {
			descend(whole.Text)
		}
	}
}

// leaves are the names inside a whole that contain no others, each once. A name with no parts is its own leaf.
func (g graph) leaves(whole string) []string {
	var leaves []string
	seen := map[string]bool{whole: true}
	for queue := []string{whole}; len(queue) > 0; queue = queue[1:] {
		if g.parts[queue[0]] == nil {
			leaves = append(leaves, queue[0])
		}
		for _, part := range g.parts[queue[0]] {
			if !seen[part.Text] {
				seen[part.Text] = true
				queue = append(queue, part.Text)
			}
		}
	}
	return leaves
}
