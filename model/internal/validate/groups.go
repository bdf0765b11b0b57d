package validate

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/quota"
)

// checkGroups judges the sheet Groups and the families, and measures each group without expanding it.
func (c *checker) checkGroups() {
	rows, before := slices.Concat(c.familyRows(), c.in.Groups), c.errors
	c.membership = newGraph(len(rows), func(i int) (*domain.Name, *domain.Name) { return &rows[i].Group, &rows[i].Member })
	seen := make(map[[2]string]*domain.GroupRow, len(rows))
	for i := range rows {
		row := &rows[i]
		ofFamily := i < len(rows)-len(c.in.Groups)
		if group, member := c.filled(&row.Group), ofFamily || c.countableName(&row.Member); !group || !member {
			continue
		}
		key := [2]string{row.Group.Text, row.Member.Text}
		if first := seen[key]; first != nil {
			c.pairTwice(&row.Group, &row.Member, &first.Group, &row.Weight, &first.Weight)
		} else {
			seen[key] = row
		}
	}
	for _, group := range c.membership.wholes {
		if c.isSingle(group.Text) {
			c.Error(group.Cell, "{0} is already the name of a method, product or route, so a limit on it could mean either. Give the group a name of its own.",
				"Название {0} уже есть у способа, продукта или маршрута, и ограничение на него было бы двусмысленным. Назовите группу иначе.", c.Quote(group.Text))
		}
	}
	c.membership.walk(c.measureGroup, func(at *domain.Name, circle []string) {
		c.Error(at.Cell, "The group {0} contains itself: {1}. Take this member out.",
			"Группа {0} входит в саму себя: {1}. Уберите этот элемент.", c.Quote(at.Text), c.chain(circle))
	})
	c.groupsFaulty = c.errors > before
	total := 0
	for i, group := range c.membership.wholes {
		k := c.groups[group.Text]
		switch total += k.members; {
		case i == quota.Groups.Most:
			c.tooMany(group.Cell, quota.Groups)
		case k.depth > quota.GroupDepth.Most:
			c.tooMany(group.Cell, quota.GroupDepth)
		case total > quota.Members.Most:
			c.tooMany(group.Cell, quota.Members)
		default:
			continue
		}
		return
	}
}

// familyRows are the families, as rows of Groups. One that has the name of a method, product or
// route is no fault until something counts it.
func (c *checker) familyRows() []domain.GroupRow {
	var rows []domain.GroupRow
	c.ambiguous = map[string]*domain.Name{}
	for i := range c.in.Products {
		switch item := &c.in.Products[i]; {
		case item.Family.Text == "" || c.items[item.Product.Text] != item:
		case c.isSingle(item.Family.Text) || c.items[item.Family.Text] != nil:
			c.ambiguous[item.Family.Text] = &item.Family
		default:
			rows = append(rows, domain.GroupRow{Group: item.Family, Member: item.Product})
		}
	}
	return rows
}

func (c *checker) measureGroup(name string) {
	group := countable{proper: setOf(measures...)}
	for _, member := range c.membership.parts[name] {
		k := c.countableOf(member.Text)
		if k.present == 0 && c.items[member.Text] != nil && !c.products.has(member.Text) {
			// Products may list more than the plan has.
			continue
		}
		group.proper, group.present = group.proper&k.proper, group.present|k.present
		group.members, group.depth = min(group.members+k.members, quota.Members.Most+1), max(group.depth, k.depth+1)
	}
	c.groups[name] = group
}
