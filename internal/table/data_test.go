package table

import (
	"bytes"
	"testing"

	"kantor/internal/domain"
)

func TestNoTextOfTheCSVCanStartAFormula(t *testing.T) {
	for typed, want := range map[string]string{
		"=1+1": "'=1+1", " @SUM(A1)": " '@SUM(A1)", "-": "'-", "\t+1": "\t'+1", "Oil;=1+1": "Oil;'=1+1", `a,"=b`: `a,"'=b`,
		"P-100": "P-100", "Oil, 2+2": "Oil, 2+2", "010020": "010020",
	} {
		if got := inert(typed); got != want {
			t.Errorf("%q is written as %q, want %q", typed, got, want)
		}
	}
}

func TestTheCSVFollowsTheLanguage(t *testing.T) {
	for language, want := range map[domain.Language]string{
		domain.English: "\uFEFFPeriod,Site,Figure,Name,Description,Family,Item,Amount,Unit,Money\r\n,,level,Churn,,,,0.3,,0.0000001\r\n",
		domain.Russian: "\uFEFFПериод;Пункт;Показатель;Имя;Наименование;Семейство;Позиция;Количество;Единица;Сумма\r\n;;объём;Churn;;;;0,3;;0,0000001\r\n",
	} {
		method := domain.Method{Name: domain.Name{Text: "Churn"}, Cost: &domain.CostRow{}, Capacity: &domain.CapacityRow{}}
		plant := &domain.Plant{Input: &domain.Input{Language: language}, Methods: []domain.Method{method}}
		plan := &domain.Plan{
			Methods:  []domain.MethodPlan{{Level: 0.30000000000000004}},
			Payments: []domain.Payment{{Account: domain.OperatingAccount, Figure: domain.MeasureLevel, Name: "Churn", Quantity: 0.3, Amount: 1e-7}},
		}
		var csv bytes.Buffer
		if err := Of(plant, plan, nil).WriteCSV(&csv); err != nil || csv.String() != want || !IsCSV(csv.Bytes()) {
			t.Errorf("the file is %q (%v), want %q", csv.String(), err, want)
		}
	}
	if IsCSV([]byte("\uFEFFPeriod,Product,Demand\r\n")) {
		t.Error("an extract is taken for an export")
	}
}
