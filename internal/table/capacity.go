package table

import "kantor/internal/domain"

// HasCapacity reports whether a method's capacity is worth telling from its level.
func HasCapacity(m *domain.Method) bool {
	return m.Capacity.Existing.Given || m.Capacity.UnitSize.Given || m.Cost.Capital.Value != 0
}

// EverHasCapacity reports whether one of Plant.Methods has a capacity at its site in any period.
func (t *Tables) EverHasCapacity(j int) bool { return t.capacities()[j] }
