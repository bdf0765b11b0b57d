package changes

import (
	"cmp"
	"encoding/json"
	"math"
	"time"

	"kantor/model"
)

// What the old sections of the record leave unsaid. Workbooks hold them, so nothing here may change.

// oldAccounts are the accounts in the order in which an old plan has them.
func oldAccounts(m *model.Money) []*float64 {
	return []*float64{
		&m.Operating, &m.Capital, &m.Machines, &m.Purchases, &m.Shortage, &m.Surplus, &m.Revenue,
		&m.Fixed, &m.Holding, &m.Late, &m.Freight, &m.Pay,
	}
}

// oldKeys are the columns by which an old comparison names a row of a sheet.
func oldKeys(sheet string) []string {
	switch sheet {
	case "Periods":
		return []string{"Period"}
	case "Groups":
		return []string{"Group", "Member"}
	case "Routes":
		return []string{"From", "To", "Product", "Period"}
	}
	subject, known := map[string][]string{
		"Cost": {"Method"}, "Yield": {"Method", "Product", "From"}, "Capacity": {"Method"}, "Demand": {"Product"},
		"Supply": {"Product", "Supplier"}, "Stock": {"Product"}, "Blends": {"Blend", "Ingredient"},
		"Quality": {"Product", "Property"}, "Specs": {"Blend", "Property"}, "Rates": {"Machine", "Job", "Step"},
		"Machines": {"Machine"}, "Shifts": {"Shift"}, "Limits": {"Name", "Figure", "Relative to"},
		"Draft": {"Method"}, "Draft hours": {"Machine", "Job", "Step"},
		"Scenarios": {"Scenario", "Sheet", "Name", "Item", "Column", "Detail"},
	}[sheet]
	if !known {
		return nil
	}
	return append(subject, "Site", "Period")
}

// oldModels reads the plans of Solver models, which were JSON. It is nil if that is damaged.
func oldModels(data []byte) (records []modelRecord) {
	type snapshot struct {
		Time        time.Time
		Fingerprint string
		Objective   *float64
		Levels      []struct {
			S, N string
			R, C int32
			V    float64
		}
	}
	var bySheet map[string]struct{ Latest, Before *snapshot }
	if json.Unmarshal(data, &bySheet) != nil {
		return nil
	}
	for sheet, kept := range bySheet {
		if kept.Latest == nil {
			continue
		}
		record := modelRecord{sheet: sheet, fingerprint: kept.Latest.Fingerprint}
		for _, s := range []*snapshot{kept.Latest, kept.Before} {
			if s == nil {
				continue
			}
			p := Plan{Time: s.Time, Objective: *cmp.Or(s.Objective, new(math.NaN()))}
			for _, l := range s.Levels {
				at := model.Cell{Sheet: cmp.Or(l.S, sheet), Row: l.R, Column: l.C}
				p.facts = append(p.facts, fact{Subject{Kind: variable, Name: l.N, cell: at}, l.V})
			}
			record.plans = append(record.plans, p)
		}
		records = append(records, record)
	}
	return records
}
