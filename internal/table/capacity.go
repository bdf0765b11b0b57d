package table

import "kantor/internal/domain"

// HasCapacity reports whether a method's capacity is worth telling from its level.
func HasCapacity(m *domain.Method) bool {
	return m.Capacity.Existing.Given || m.Capacity.UnitSize.Given || m.Cost.Capital.Value != 0
}

// EverHasCapacity reports whether one of Plant.Methods has a capacity at its site in any period.
func (t *Tables) EverHasCapacity(j int) bool { return t.capacities()[j] }

func (t *Tables) findCapacities() []bool {
	methods := t.plant.Methods
	has := make([]bool, len(methods))
	// A capacity is passed on to the method's later periods, and then back to its earlier ones.
	for j := range methods {
		m := &methods[j]
		has[j] = HasCapacity(m) || m.Previous != domain.None && has[m.Previous]
	}
	for j := len(methods) - 1; j >= 0; j-- {
		if previous := methods[j].Previous; previous != domain.None {
			has[previous] = has[j]
		}
	}
	return has
}
