package job

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"strings"

	"kantor/cmd/kantor/internal/history"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx"
)

// Source is an extract to import. From is the sheet to take from a workbook, and Sheet the one to fill.
type Source struct {
	Path, From, Sheet string
}

// Import puts extracts into the workbook in file, or makes it of them.
func Import(ctx context.Context, file string, sources []Source, options xlsx.ImportOptions, rules safefile.Rules) (outcome Outcome) {
	defer contain(file, text.English, &outcome)
	extracts := make([]xlsx.Extract, len(sources))
	for i, source := range sources {
		snapshot, err := safefile.Read(source.Path)
		if err != nil {
			outcome = Failure(file, err, text.English)
			outcome.Problems[0].Cell = model.Cell{Sheet: source.Path}
			return outcome
		}
		extracts[i] = xlsx.Extract{File: filepath.Base(source.Path), Saved: snapshot.Saved(), Data: snapshot.Data, From: source.From, Sheet: source.Sheet}
	}
	// A workbook that a failed drive has left under a temporary name must be put back, and not made anew.
	found, err := safefile.SweepFolder(ctx, filepath.Dir(file), file)
	if err != nil {
		return Failure(file, err, text.English)
	}
	outcome = importInto(ctx, file, extracts, options, rules)
	for _, f := range found {
		outcome.Alert(f.File + ": " + f.Note.Say(outcome.Language))
	}
	return outcome
}

func importInto(ctx context.Context, file string, extracts []xlsx.Extract, options xlsx.ImportOptions, rules safefile.Rules) Outcome {
	if history.IsCopy(file) {
		return Failure(file, errors.New("this is a dated copy from a history, and stays as it was: copy it under another name first"), text.English)
	}
	target, err := safefile.Claim(ctx, file, rules)
	if err != nil {
		return Failure(file, err, text.English)
	}
	defer target.Release()
	var old document
	_, err = safefile.Stat(file)
	switch {
	case !errors.Is(err, fs.ErrNotExist):
		old, err = open(file)
		if err != nil {
			return unopened(file, err, text.English)
		}
	case !strings.EqualFold(filepath.Ext(file), ".xlsx"):
		return Failure(file, errors.New("there is no such workbook, and the name of a new one must end in .xlsx"), text.English)
	}
	imported, err := xlsx.Import(old.book, extracts, options)
	if err != nil {
		return Failure(file, err, text.English)
	}
	l := text.Language(imported.Language)
	outcome := Verdict(file, Imported, imported.Problems...)
	outcome.Language = l
	if model.HasError(imported.Problems) {
		outcome.Status = model.Invalid
		outcome.Account = []string{l.Say("Nothing was imported into {0}.", "В книгу {0} ничего не импортировано.", file)}
		return outcome
	}
	if imported.Data == nil {
		outcome.Account = []string{l.Say("{0} holds these extracts already.", "Эти выгрузки уже есть в книге {0}.", file)}
		return outcome
	}
	err = target.Replace(ctx, old.Snapshot, contentOf(imported.Data))
	if err != nil {
		return Failure(file, err, l)
	}
	outcome.Output = file
	for _, w := range target.Warnings {
		outcome.Note(warning(w.Say(l)))
	}
	outcome.Account = []string{l.Say("Imported into {0}:", "Импортировано в книгу {0}:", file)}
	for i, sheet := range imported.Sheets {
		outcome.Account = append(outcome.Account, l.Say("  {0} -> {1}, rows: {2}", "  {0} -> {1}, строк: {2}", extracts[i].File, sheet.Name, l.Number(float64(sheet.Rows))))
	}
	return outcome
}

func contentOf(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}
