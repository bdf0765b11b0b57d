package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"

	"kantor/internal/dev/testenv"
)

// TestSolverScripts gives each script the sample with Solver models as bakery.xlsx.
func TestSolverScripts(t *testing.T) {
	sample, err := os.ReadFile(filepath.Join(testenv.Root(t), "samples", "solver", "bakery.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/solver",
		Setup: func(env *testscript.Env) error {
			return os.WriteFile(filepath.Join(env.WorkDir, "bakery.xlsx"), sample, 0o600)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "workbook": workbook, "set": set, "cells": cells, "fields": fields, "model": addModel, "name": addName,
		},
	})
}

// addModel gives a workbook a sheet whose model makes A1 as large as B1: "model plan.xlsx".
func addModel(ts *testscript.TestScript, _ bool, args []string) {
	book, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	defer book.Close()
	_, err = book.NewSheet("Plan")
	ts.Check(err)
	ts.Check(book.SetCellValue("Plan", "B1", 7))
	for name, formula := range map[string]string{"adj": "Plan!$A$1", "opt": "Plan!$A$1", "typ": "1", "num": "1", "lhs1": "Plan!$A$1", "rhs1": "Plan!$B$1"} {
		ts.Check(book.SetDefinedName(&excelize.DefinedName{Name: "solver_" + name, RefersTo: formula, Scope: "Plan"}))
	}
	ts.Check(book.Save())
}

// addName defines a name of the workbook: "name plan.xlsx Rate 0.1".
func addName(ts *testscript.TestScript, _ bool, args []string) {
	book, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	defer book.Close()
	ts.Check(book.SetDefinedName(&excelize.DefinedName{Name: args[1], RefersTo: args[2]}))
	ts.Check(book.Save())
}
