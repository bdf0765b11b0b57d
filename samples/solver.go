package main

import (
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"kantor/internal/fill"
)

// A solverSheet is laid out freely, and has a model as Excel's Solver would save it.
type solverSheet struct {
	name string
	// rows have cells divided by "|". A formula is followed by "→" and its saved value.
	// A cell that starts with "*" is bold, and one that starts with "?" is a variable.
	rows []string
	// names are Solver's hidden ones, without their prefix. "@" stands for the sheet.
	names []string
}

// bakery has two models with made-up figures. The plans saved in it are feasible, and not the best.
var bakery = []solverSheet{{
	name: "Baking",
	rows: []string{
		"*What to bake in a day (made-up figures)",
		"",
		"|*Bread|*Rolls|*Cakes",
		"Trays|?80|?60|?20|*Total",
		"Profit|12|9|20|=SUMPRODUCT(B5:D5,$B$4:$D$4)→1900",
		"",
		"|*Bread|*Rolls|*Cakes|*Used||*Available",
		"Flour, kg|6|4|5|=SUMPRODUCT(B8:D8,$B$4:$D$4)→820|<=|900",
		"Oven, minutes|10|6|20|=SUMPRODUCT(B9:D9,$B$4:$D$4)→1560|<=|1680",
		"Handwork, minutes|5|8|15|=SUMPRODUCT(B10:D10,$B$4:$D$4)→1180|<=|1200",
		"",
		"Least trays ordered|40|30|10",
	},
	names: []string{
		"adj=@$B$4:$D$4", "opt=@$E$5", "typ=1", "val=0", "neg=1", "eng=2", "ver=3", "num=2",
		"lhs1=@$E$8:$E$10", "rel1=1", "rhs1=@$G$8:$G$10", "lhs2=@$B$4:$D$4", "rel2=3", "rhs2=@$B$12:$D$12",
	},
}, {
	name: "Deliveries",
	rows: []string{
		"*Which bakery serves which shop (made-up figures)",
		"",
		"*Cost of a crate|*Market|*Station|*Harbour",
		"Mill Street|4|6|9",
		"Riverside|5|4|7",
		"",
		"*Crates|*Market|*Station|*Harbour|*Sent||*Baked",
		"Mill Street|?30|?20|?10|=SUM(B8:D8)→60|<=|70",
		"Riverside|?0|?20|?15|=SUM(B9:D9)→35|<=|50",
		"Received|=SUM(B8:B9)→30|=SUM(C8:C9)→40|=SUM(D8:D9)→25",
		"Ordered|30|40|25",
		"",
		"*Total cost|=SUMPRODUCT(B4:D5,B8:D9)→515",
	},
	names: []string{
		"adj=@$B$8:$D$9", "opt=@$B$13", "typ=2", "val=0", "neg=1", "eng=2", "ver=3", "num=3",
		"lhs1=@$E$8:$E$9", "rel1=1", "rhs1=@$G$8:$G$9", "lhs2=@$B$10:$D$10", "rel2=2", "rhs2=@$B$11:$D$11",
		"lhs3=@$B$8:$D$9", "rel3=4", `rhs3="integer"`,
	},
}}

func writeBakery(w io.Writer) error {
	f := excelize.NewFile()
	defer f.Close()
	err := f.SetSheetName(f.GetSheetName(0), bakery[0].name)
	for _, s := range bakery {
		err = errors.Join(err, s.write(f))
	}
	if err != nil {
		return err
	}
	for i := range f.WorkBook.DefinedNames.DefinedName {
		f.WorkBook.DefinedNames.DefinedName[i].Hidden = true
	}
	return f.Write(w)
}

// write streams the cells, since only then does excelize save a number with a formula.
func (s solverSheet) write(f *excelize.File) error {
	_, errSheet := f.NewSheet(s.name)
	bold, errBold := f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true, Color: fill.Ink}})
	variable, errVariable := f.NewStyle(&excelize.Style{Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"FFF2CC"}}})
	stream, errStream := f.NewStreamWriter(s.name)
	if err := errors.Join(errSheet, errBold, errVariable, errStream); err != nil {
		return err
	}
	err := stream.SetColWidth(1, 1, 22)
	for r, row := range s.rows {
		var cells []any
		for entry := range strings.SplitSeq(row, "|") {
			var cell excelize.Cell
			if rest, is := strings.CutPrefix(entry, "*"); is {
				entry, cell.StyleID = rest, bold
			} else if rest, is := strings.CutPrefix(entry, "?"); is {
				entry, cell.StyleID = rest, variable
			} else if formula, saved, is := strings.Cut(entry, "→"); is {
				entry, cell.Formula = saved, formula[1:]
			}
			if number, err := strconv.ParseFloat(entry, 64); err == nil {
				cell.Value = number
			} else if entry != "" {
				cell.Value = entry
			}
			cells = append(cells, cell)
		}
		err = errors.Join(err, stream.SetRow("A"+strconv.Itoa(r+1), cells))
	}
	err = errors.Join(err, stream.Flush())
	for _, definition := range s.names {
		name, formula, _ := strings.Cut(definition, "=")
		err = errors.Join(err, f.SetDefinedName(&excelize.DefinedName{Name: "solver_" + name, RefersTo: strings.ReplaceAll(formula, "@", s.name+"!"), Scope: s.name}))
	}
	return err
}
