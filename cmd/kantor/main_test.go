package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
)

// TestMain puts the program on the tests' PATH as "kantor".
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"kantor": main})
}

// TestScripts guards what users and their scripts rely on. A failure here means
// that a promise is being broken: add to these scripts, but do not change them.
func TestScripts(t *testing.T) {
	// Wine says that it has made a symbolic link, and has not.
	link := filepath.Join(t.TempDir(), "link")
	_ = os.Symlink("target", link)
	_, err := os.Readlink(link)
	links := err == nil
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "workbook": workbook, "set": set, "cells": cells, "fields": fields, "age": age,
		},
		Condition: func(name string) (bool, error) {
			if name != "links" {
				return false, fmt.Errorf("there is no condition %s", name)
			}
			return links, nil
		},
	})
}

// exits runs a program and checks its exit code: "exits 2 kantor solve".
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	var failure *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &failure) {
		code = failure.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// workbook makes a workbook from files of testdata/tables: "workbook plan.xlsx oil draft".
func workbook(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(writeWorkbook(ts.MkAbs(args[0]), args[1:]...))
}

// set types into a cell and saves, as a user would: "set plan.xlsx Demand B2 70".
func set(ts *testscript.TestScript, _ bool, args []string) {
	book, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	defer book.Close()
	ts.Check(typeInto(book, args[1], args[2], args[3]))
	ts.Check(book.Save())
}

// cells prints every row of a workbook as "Sheet: a | b".
func cells(ts *testscript.TestScript, _ bool, args []string) {
	book, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	defer book.Close()
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		ts.Check(err)
		for _, row := range rows {
			fmt.Fprintf(ts.Stdout(), "%s: %s\n", sheet, strings.Join(row, " | "))
		}
	}
}

// fields checks that the last output is one line of JSON that holds each line of
// a file, such as `methods.0.name "Press"`. It may hold more: fields may be added.
func fields(ts *testscript.TestScript, _ bool, args []string) {
	output := ts.ReadFile("stdout")
	if !json.Valid([]byte(output)) || strings.Count(output, "\n") != 1 {
		ts.Fatalf("not one line of JSON: %s", output)
	}
	got := flatten("", json.RawMessage(strings.TrimSpace(output)))
	for want := range strings.Lines(ts.ReadFile(args[0])) {
		if want = strings.TrimSpace(want); want != "" && !slices.Contains(got, want) {
			ts.Fatalf("no field %s among\n%s", want, strings.Join(got, "\n"))
		}
	}
}

func flatten(path string, value json.RawMessage) []string {
	var (
		list  []json.RawMessage
		parts = map[string]json.RawMessage{}
		lines []string
	)
	if json.Unmarshal(value, &list) == nil {
		for i, item := range list {
			parts[strconv.Itoa(i)] = item
		}
	} else if json.Unmarshal(value, &parts) != nil {
		parts = nil
	}
	if len(parts) == 0 {
		return []string{path[1:] + " " + string(value)}
	}
	for _, key := range slices.Sorted(maps.Keys(parts)) {
		lines = append(lines, flatten(path+"."+key, parts[key])...)
	}
	return lines
}

// age makes a file look older: "age 3h ~$plan.xlsx".
func age(ts *testscript.TestScript, _ bool, args []string) {
	by, err := time.ParseDuration(args[0])
	ts.Check(err)
	ts.Check(os.Chtimes(ts.MkAbs(args[1]), time.Time{}, time.Now().Add(-by)))
}
