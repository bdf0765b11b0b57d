package validate

import (
	"kantor/internal/domain"
	"kantor/internal/quota"
)

// checkGroups judges the sheet Groups and the families, and measures each group without expanding it.
func (c *checker) checkGroups() {
	rows, members, before := c.in.Groups, c.familyMembers(), c.errors
	c.membership = newGraph(len(members)+len(rows), func(i int) (*domain.Name, *domain.Name) {
		if i < len(members) {
			return &members[i].Family, &members[i].Product
		}
		return &rows[i-len(members)].Group, &rows[i-len(members)].Member
	})
	seen := make(map[[2]string]*domain.GroupRow, len(rows))
	for i := range rows {
		row := &rows[i]
		if group, member := c.filled(&row.Group), c.countableName(&row.Member); !group || !member {
			continue
		}
		key := [2]string{row.Group.Text, row.Member.Text}
		switch first, item := seen[key], c.items[row.Member.Text]; {
		case item != nil && item.Family.Text == row.Group.Text && c.ambiguous[row.Group.Text] == nil:
			c.pairTwice(&row.Group, &row.Member, &item.Family, &row.Weight, &domain.Number{})
		case first != nil:
			c.pairTwice(&row.Group, &row.Member, &first.Group, &row.Weight, &first.Weight)
		default:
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
		total += k.members
		switch {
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

// familyMembers are the products whose families count as groups. A family that has the name of a method, product or
// route is no fault until something counts it.
func (c *checker) familyMembers() (members []*domain.ProductRow) {
	c.ambiguous = map[string]*domain.Name{}
	for i := range c.in.Products {
		switch item := &c.in.Products[i]; {
		case item.Family.Text == "" || c.items[item.Product.Text] != item:
		case c.isSingle(item.Family.Text) || c.items[item.Family.Text] != nil:
			c.ambiguous[item.Family.Text] = &item.Family
		default:
			members = append(members, item)
		}
	}
	return members
}

func (c *checker) measureGroup(name string) {
	group := countable{proper: allMeasures}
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
