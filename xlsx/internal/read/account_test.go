package read

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// scatterer types a sound workbook in some layout, and puts stray figures about it. No two figures are alike, and none is a sum.
type scatterer struct {
	*rand.Rand
	count  int
	sheets map[string][][]string
}

func (s *scatterer) figure() string {
	s.count++
	return strconv.FormatFloat(math.Round(1e4*(1+s.Float64()))/1e4+float64(s.count)*1e-7, 'f', 7, 64)
}

func (s *scatterer) pick(list string) string {
	choices := strings.Split(list, ";")
	return choices[s.IntN(len(choices))]
}

func (s *scatterer) put(sheet string, row, column int, cells ...string) {
	rows := s.sheets[sheet]
	for len(rows) <= row {
		rows = append(rows, nil)
	}
	for i, c := range cells {
		for len(rows[row]) <= column+i {
			rows[row] = append(rows[row], "")
		}
		if c == "?" {
			c = s.figure()
		}
		if rows[row][column+i] == "" {
			rows[row][column+i] = c
		}
	}
	s.sheets[sheet] = rows
}

var scatteredTables = [][]string{
	{"Cost", "Method|Operating cost;Churning|?;Drying|?", "Method|Churning|Drying;Operating cost|?|?"},
	{"Yield", "Method|Product|Yield;Churning|Butter|?;Churning|Whey|?;Drying|Powder|?", "Method|Product|Yield;Churning|Butter|?;|Whey|?;Drying|Powder|?", "|Butter|Powder;Churning|?;Drying||?"},
	{"Demand", "Product|Demand|Price;Butter|?|?;Powder|?|?", "Продукт|Butter|Powder;Спрос|?|?"},
	{"Capacity", "Method|Max;Churning|?;Drying|?"},
	{"Rates", "Machine|Job|Rate;Vat|Churning|?;Oven|Drying|?", "Machine|Churning|Drying;Vat|?|?;Oven|?|?", "|Vat|Oven;Churning|?|?;Drying|?|?"},
	{"Shifts", "Shift|Hours;Day|?;Night|?"},
	{"Settings", "Setting|Value;Days|?", "Days|?"},
}

const oddWords = "Notes;No.;N;ID;Unit;Comment;Источник;Примечание;№;Total;Итого;All-round;Average;Сумма;Per day;Prepared by;Date;Last year;Price;Butter;Drying;Vat;Inputs:;* see below;"

func (s *scatterer) workbook() string {
	s.sheets = map[string][][]string{}
	var sheets []string
	for _, layouts := range scatteredTables {
		name, top, left := layouts[0], s.IntN(4), s.IntN(3)
		rows := strings.Split(layouts[1+s.IntN(len(layouts)-1)], ";")
		for i, row := range rows {
			s.put(name, top+i, left, strings.Split(row, "|")...)
		}
		bottom, right := top+len(rows), left+strings.Count(rows[0], "|")+1
		for range s.IntN(5) / 3 {
			switch s.IntN(5) {
			case 0:
				s.put(name, s.IntN(bottom+3), s.IntN(right+3), "?")
			case 1:
				column := []int{right, right + 1, max(0, left-1)}[s.IntN(3)]
				s.put(name, top, column, s.pick(oddWords))
				for row := top + 1; row < bottom; row++ {
					s.put(name, row, column, s.pick("?;?;"))
				}
			case 2:
				s.put(name, []int{bottom, bottom + 1, max(0, top-1)}[s.IntN(3)], left, s.pick(oddWords), s.pick("?;Butter;"), s.pick("?;"))
			case 3:
				row, column := s.IntN(bottom+3), []int{left, right, right + 1}[s.IntN(3)]
				s.put(name, row, column, strings.Split(rows[0], "|")...)
				s.put(name, row+1, column, strings.Split(rows[len(rows)-1], "|")...)
			default:
				s.put(name, s.IntN(bottom+2), s.IntN(right+2), s.pick(oddWords), "?")
			}
		}
		sheets = append(sheets, "["+name+"]")
		for _, row := range s.sheets[name] {
			sheets = append(sheets, strings.Join(row, "|")+"|")
		}
	}
	return strings.Join(sheets, "\n")
}

var ranges = regexp.MustCompile(`[A-Z]\d+(:[A-Z]\d+)?`)

// pointsTo reports whether a problem points to a cell: by its row, by its column, or by a range in its message.
func pointsTo(p model.Problem, at model.Cell) bool {
	if p.Cell.Sheet != at.Sheet {
		return false
	}
	if blocks, _, outside := strings.Cut(p.Message, " is outside"); outside {
		return slices.ContainsFunc(ranges.FindAllString(blocks, -1), func(block string) bool {
			a := areaOf(block + ":" + block)
			return a.Top <= at.Row && at.Row <= a.Bottom && a.Left <= at.Column && at.Column <= a.Right
		})
	}
	_, others, _ := strings.Cut(p.Message, "Likewise in")
	return slices.ContainsFunc(ranges.FindAllString(p.Cell.Address()+" "+others, -1), func(address string) bool {
		a := areaOf(address)
		return a.Top == at.Row || a.Left == at.Column
	})
}

func TestEveryFigureIsUsedOrNamed(t *testing.T) {
	judged := 0
	for seed := range uint64(1500) {
		sheets := (&scatterer{Rand: rand.New(rand.NewPCG(seed, 14))}).workbook()
		grids := book(sheets)
		reading := readAlone(grids)
		if model.HasError(reading.Problems) {
			continue
		}
		judged++
		used := map[model.Cell]bool{reading.Input.Settings.Days.Cell: true}
		for _, sheet := range schema.Sheets {
			for row := 0; sheet.Rows != nil && row < sheet.Rows.Len(reading.Input); row++ {
				for _, f := range sheet.Columns {
					if f.Figure != nil && f.Figure(reading.Input, row).Given {
						used[f.Figure(reading.Input, row).Cell] = true
					} else if f.Text != nil {
						used[f.Text(reading.Input, row).Cell] = true
					}
				}
			}
		}
		for _, g := range grids {
			for _, row := range g.Rows {
				for _, c := range row.Cells {
					at := model.Cell{Sheet: g.Name, Row: row.Number, Column: c.Column}
					if c.Kind == grid.Number && !used[at] && !isNearASum(g, c.Number) && !slices.ContainsFunc(reading.Problems, func(p model.Problem) bool { return pointsTo(p, at) }) {
						_, sheet, _ := strings.Cut(sheets, "["+g.Name+"]")
						t.Errorf("seed %d: %s is lost in silence, with %v:%s", seed, at, fmt.Sprint(reading.Problems), strings.Split(sheet, "[")[0])
					}
				}
			}
		}
	}
	if judged < 300 {
		t.Errorf("only %d workbooks were read", judged)
	}
}

// isNearASum reports whether chance has made a figure the total of one other, or the mean of two.
func isNearASum(g *grid.Grid, x float64) bool {
	var others []float64
	for _, row := range g.Rows {
		for _, c := range row.Cells {
			if c.Kind == grid.Number && c.Number != x {
				others = append(others, c.Number)
			}
		}
	}
	return slices.ContainsFunc(others, func(a float64) bool {
		return slices.ContainsFunc(others, func(b float64) bool { return cell.AddsUp(x, (a+b)/2) })
	})
}
