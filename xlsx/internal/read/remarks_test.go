package read

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"kantor/xlsx/internal/grid"
)

const salt = `
[Supply]
Product | Site | Available | Price
Salt | Leeds | 100 | 10
Salt | York | 100 | 12
[Demand]
Product | Site | Demand
Salt | Hull | 70
Salt | Derby | 90
[Routes]
From | To | Cost
Leeds | Hull | 4
Leeds | Derby | 3
York | Hull | 2
`

func TestListsAndMatricesAgreeOnWhatIsNoRoute(t *testing.T) {
	const list, matrix = "[Routes]\nFrom|To|Cost\nLeeds|Hull|4\nLeeds|Derby|3\nYork|Hull|2\nYork|Derby|", "[Routes]\nFrom \\ To|Hull|Derby\nLeeds|4|3\nYork|2|"
	for _, none := range []string{"-", "X", "×", "нет", "нет пути", "no route", "n/a"} {
		wantSame(t, salt, []variant{{"list " + none, list + none, one("warning Routes!C5 no route")}, {"matrix " + none, matrix + none, nil}})
	}
	wantFaults(t, salt, []variant{{"no cost", matrix + "no cost", one("error Routes!C3 is not one")}})
}

func TestSitesMayRunAcross(t *testing.T) {
	wantSame(t, salt, []variant{
		{"demand", "[Demand]\nProduct|Hull|Derby|York|Total\nSalt|70|90||160\n[Routes]\nFrom|To|Cost\nLeeds|Hull|4\nLeeds|Derby|3\nYork|Hull|2", nil},
		{"with units", "[Demand]\nProduct|Hull, t|Derby (t)\nSalt|70|90", nil},
		{"on its side", "[Demand]\nNeeds\nTown|Salt\nHull|70\nDerby|90", nil},
		{"lines of figures", "[Supply]\nProduct|Figure|Leeds|York\nSalt|Available|100|100\nSalt|Price|10|12", nil},
		{"a figure for all", "[Supply]\n||Price\nProduct|Available|Leeds|York\nSalt|100|10|12", nil},
	})
}

func TestWordsThatChangeTheMeaningAreHeeded(t *testing.T) {
	const square = "From \\ To|Leeds|Hull|York|Derby\nLeeds||4|1|3\nHull|||2|5\nYork||||7"
	wantFaults(t, salt, []variant{
		{"half a matrix", "[Routes]\n" + square, one("warning Routes!B1 half")},
		{"said to be one way", "[Routes]\nTariffs, one way\n" + square, nil},
		{"both ways", "[Routes]\nТарифы туда и обратно\nFrom|To|Cost\nLeeds|Hull|4\nLeeds|Derby|3\nYork|Hull|2", one("warning Routes!A1 both ways")},
		{"zero for no route", "[Routes]\nНоль: везти нельзя\nFrom|To|Cost\nLeeds|Hull|4\nLeeds|Derby|3\nYork|Hull|0", one("warning Routes!C5 note in A1")},
		{"a note beside a zero", "[Routes]\nFrom|To|Cost|Notes\nLeeds|Hull|0\nLeeds|Derby|3\nYork|Hull|0|no road", one("warning Routes!C4 note in D4")},
		{"a dash for a price", "[Supply]\nProduct|Site|Available|Price\nSalt|Leeds|100|10\nSalt|York|100|-", one("warning Supply!D3 free here")},
		{"zero for no limit", "[Supply]\nOffers (0 = unlimited)\nProduct|Site|Available|Price\nSalt|Leeds|0|10\nSalt|York|100|12", one("warning Supply!C3 note in A1")},
		{"a legend that is not used", "[Supply]\nOffers (0 = unlimited)\nProduct|Site|Available|Price\nSalt|Leeds|100|10\nSalt|York|100|12", nil},
		{"two figures in a cell", "[Demand]\nProduct|Site|Demand\nSalt|Hull|'300¶250\nSalt|Derby|90", one("error Demand!C2 is not one")},
	})
	const months = "[Periods]\nPeriod\nJan\nFeb\nMar\nApr\n[Supply]\nProduct|Price\nTea|1\n[Demand]\n"
	wantFaults(t, "", []variant{
		{"cumulative", months + "Отгрузка нарастающим итогом\nProduct|Jan|Feb|Mar|Apr\nTea|1|3|6|9", one("warning Demand!A1 accumulate")},
		{"figures that fall", months + "Not cumulative\nProduct|Jan|Feb|Mar|Apr\nTea|1|3|2|9", nil},
		{"a quarter's row", months + "Product|Month|Demand\nTea|Jan|1\nTea|Feb|3\nTea|Mar|6\nTea|Q1|10\nTea|Apr|9", nil},
		{"a quarter's sum", months + "Product|Jan|Feb|Mar|Q1|Apr|Total\nTea|1|3|6|10|9|19", nil},
	})
}

func TestEverySheetIsInWhatWasRead(t *testing.T) {
	heads := func() []*grid.Grid {
		return book("[Phones]\nName|Number\nAnn|5\n[My earlier draft]\nMethod|Level\nDrying|5")
	}
	imports := map[string]Import{"Demand": {File: "orders.csv", Saved: time.Date(2027, 1, 2, 3, 4, 0, 0, time.UTC)}}
	reading := Input(Source{Sheets: book(dairy), Heads: heads, Imports: imports})
	wantProblems(t, reading.Problems)
	said := fmt.Sprint(reading.Lines)
	for _, want := range []string{"Phones The whole sheet Not read", "My earlier draft The whole sheet Not read", "orders.csv Imported. The file is of 2027-01-02 03:04"} {
		if !strings.Contains(said, want) {
			t.Errorf("%q is not in %s", want, said)
		}
	}
	if reading.Fingerprint != readAlone(book(dairy)).Fingerprint {
		t.Error("an import's file is a part of the fingerprint")
	}
}
