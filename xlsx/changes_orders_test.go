package xlsx

import "testing"

func TestALineThatWasDueInAClosedPeriodIsNoCause(t *testing.T) {
	const months, receipts = "Jan 2027,Feb 2027", "Receipts: Product|Due date|Amount; Butter|2027-01-15|40"
	demand := []int{100, 120}
	rolled := dairy(t, months, demand, receipts, "Actuals: Period|Figure|Name|Amount|Planned; Jan 2027|level|Churn|60|60")
	wantDiff(t, dairy(t, months, demand, receipts), rolled, "")
}
