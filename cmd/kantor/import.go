package main

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/xlsx"
)

// The words that the options of import take.
var (
	encodingWords = map[string]string{"utf-8": "utf-8", "utf-16": "utf-16", "windows-1251": "windows-1251", "windows-1252": "windows-1252"}
	separators    = map[string]rune{"comma": ',', "semicolon": ';', "tab": '\t', "bar": '|'}
	decimalMarks  = map[string]rune{"point": '.', "comma": ','}
	dateOrders    = map[string]string{"dmy": "dmy", "mdy": "mdy"}
)

// wordFlag is an option that takes one of a few words.
func wordFlag[T comparable](name, usage string, meanings map[string]T) cli.Flag {
	words := strings.Join(slices.Sorted(maps.Keys(meanings)), ", ")
	return &cli.StringFlag{Name: name, Usage: usage + ": " + words, Action: func(c *cli.Context, word string) error {
		if _, known := meanings[word]; !known {
			return usageError(c, "--%s is one of %s, and not %q.", name, words, word)
		}
		return nil
	}}
}

func importCommand() *cli.Command {
	return &cli.Command{
		Name:      "import",
		Usage:     "put CSV extracts into a workbook, or make one of them",
		UsageText: "kantor import [options] WORKBOOK [SHEET=]FILE...",
		Description: `Each FILE is CSV, tab-separated text or another .xlsx, and fills the sheet that is named
after it. Files for one sheet follow one another there. A sheet is replaced only if it is empty, or is an earlier import that nobody has edited.
Either all the files are imported, or none. The options for reading are needed only when a message asks for one.

Examples:
   kantor import plan.xlsx Products.csv BOM.csv      fill the sheets Products and BOM
   kantor import plan.xlsx "Demand=sales 0327.csv"   name the sheet yourself
   kantor import plan.xlsx Stock=report.xlsx#North   take one sheet of another workbook`,
		Flags: append([]cli.Flag{
			switchFlag("replace", "also overwrite sheets that somebody has typed in"),
			wordFlag("encoding", "the `ENCODING` of the files", encodingWords),
			wordFlag("separator", "the `SIGN` that parts the fields", separators),
			wordFlag("decimal", "the decimal `MARK`", decimalMarks),
			wordFlag("dates", "the `ORDER` of day, month and year", dateOrders),
			jsonFlag(),
		}, writingFlags()...),
		Action: runImport,
	}
}

func runImport(c *cli.Context) error {
	workbook := c.Args().First()
	switch {
	case c.NArg() < 2:
		return usageError(c, "name a workbook, and then at least one file to import.")
	case !safefile.IsWorkbook(workbook):
		return usageError(c, "the workbook comes first, and its name must end in .xlsx.")
	}
	var sources []job.Source
	for _, arg := range c.Args().Tail() {
		sources = append(sources, sourcesOf(arg)...)
	}
	for _, source := range sources {
		if safefile.Same(source.Path, workbook) {
			return usageError(c, "%s cannot be imported into itself.", workbook)
		}
	}
	options := xlsx.ImportOptions{
		Replace: c.Bool("replace"), Encoding: encodingWords[c.String("encoding")], Separator: separators[c.String("separator")],
		Decimal: decimalMarks[c.String("decimal")], Dates: dateOrders[c.String("dates")], Time: time.Now(),
	}
	return report(c, job.Import(c.Context, workbook, sources, options, writingRules(c)))
}

// sourcesOf reads [SHEET=]FILE[#SHEET], with wildcards. The name of a file that exists is taken whole, whatever signs it has.
func sourcesOf(arg string) []job.Source {
	exists := func(path string) bool {
		_, err := safefile.Stat(path)
		return err == nil
	}
	var sheet, from string
	if before, after, found := strings.Cut(arg, "="); found && !exists(arg) && !strings.ContainsAny(before, `/\`) {
		sheet, arg = before, after
	}
	if i := strings.LastIndex(arg, "#"); i >= 0 && !exists(arg) && safefile.IsWorkbook(arg[:i]) {
		arg, from = arg[:i], arg[i+1:]
	}
	paths := expand(arg)
	if len(paths) == 0 {
		paths = []string{arg}
	}
	sources := make([]job.Source, len(paths))
	for i, path := range paths {
		stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
		sources[i] = job.Source{Path: path, From: from, Sheet: cmp.Or(sheet, from, stem)}
	}
	return sources
}
