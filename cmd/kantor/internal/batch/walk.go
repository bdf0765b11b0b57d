package batch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"kantor/cmd/kantor/internal/history"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/model"
)

// systemFolders hold deleted files and snapshots, on Windows and on file servers.
var systemFolders = []string{
	"$recycle.bin", "recycler", "system volume information", "dfsrprivate", "lost+found", "__macosx",
	"#recycle", "#snapshot", "~snapshot", "@eadir", "@recycle", "@recently-snapshot",
}

// Plan walks the folder for workbooks, and deals with what dead runs have left. It
// fails if the folder itself cannot be listed or its drive has stopped answering.
// Even then there is a Pass, with no workbooks to solve, to tell of what was found.
func Plan(ctx context.Context, options Options) (*Pass, error) {
	w := &walk{Pass: &Pass{options: options}, notes: map[string][]string{}, exclusions: map[string][]Exclusion{}, originals: map[string]bool{}}
	err := w.list(ctx, "", options.Exclude)
	if err == nil && options.Out != "" {
		w.listCopies(ctx, "", nil)
	}
	if err == nil {
		err = w.frozen()
	}
	if err != nil {
		w.tasks = nil
	}
	if w.deliverNotes(); err != nil {
		return w.Pass, fmt.Errorf("%s: %s", options.Folder, safefile.Say(err, options.Job.Language))
	}
	return w.Pass, ctx.Err()
}

type walk struct {
	*Pass
	// notes are what must be said of a file, by its path, whatever becomes of it.
	notes map[string][]string
	// With copies, exclusions holds those in force in each folder, and originals
	// every workbook that was seen. Both go by the folded path under the root.
	exclusions map[string][]Exclusion
	originals  map[string]bool
	// reportName is that of the file which the report's path leads to.
	reportName string
}

// list takes in one folder, named from the root, and all that is under it.
func (w *walk) list(ctx context.Context, folder string, exclusions []Exclusion) error {
	o := &w.options
	entries, err := w.entries(ctx, filepath.Join(o.Folder, folder), o.Out == "")
	if err != nil {
		return err
	}
	if o.Out != "" && safefile.Same(filepath.Join(o.Out, folder), o.Folder) {
		return errors.New(o.Job.Language.Say(
			"The copies of this folder would land among the originals. Choose another folder for --out.",
			"Копии из этой папки попали бы к исходным книгам. Выберите для --out другую папку."))
	}
	own, err := readExclusions(o.Folder, folder, entries, o.Job.Language)
	if err != nil {
		return err
	}
	exclusions = slices.Concat(exclusions, own)
	if o.Out != "" {
		w.exclusions[fold(folder)] = exclusions
	}
	w.each(ctx, o.Folder, folder, entries, exclusions, func(name string, entry fs.DirEntry) error {
		if entry.IsDir() {
			return w.list(ctx, name, exclusions)
		}
		t := task{file: filepath.Join(o.Folder, name)}
		if o.Out != "" {
			t.output, w.originals[fold(name)] = filepath.Join(o.Out, name), true
		}
		return w.add(t, entry)
	})
	return nil
}

// listCopies goes through the tree of copies, for leftovers and for copies that have lost their original.
func (w *walk) listCopies(ctx context.Context, folder string, exclusions []Exclusion) {
	o := &w.options
	if known, listed := w.exclusions[fold(folder)]; listed {
		exclusions = known
	}
	// A folder of copies that cannot be listed is either not made yet, or will fail each of its workbooks.
	entries, err := w.entries(ctx, filepath.Join(o.Out, folder), true)
	if safefile.Stalled(err) {
		w.fail(filepath.Join(o.Out, folder), err)
	}
	w.each(ctx, o.Out, folder, entries, exclusions, func(name string, entry fs.DirEntry) error {
		switch {
		case entry.IsDir():
			w.listCopies(ctx, name, exclusions)
		case !w.originals[fold(name)]:
			return w.add(task{file: filepath.Join(o.Out, name), original: filepath.Join(o.Folder, name)}, entry)
		}
		return nil
	})
}

// entries lists a folder, after a sweep if Kantor writes there.
func (w *walk) entries(ctx context.Context, folder string, sweep bool) ([]fs.DirEntry, error) {
	entries, err := safefile.List(folder)
	if err != nil || !sweep {
		return entries, err
	}
	found, err := safefile.Sweep(ctx, folder, entries)
	language := w.options.Job.Language
	for _, f := range found {
		if f.Restored {
			w.notes[f.File] = append(w.notes[f.File], f.Note.Say(language))
		} else {
			w.settled = append(w.settled, job.Failure(f.File, f.Note, language))
		}
	}
	if err != nil || len(found) == 0 {
		return entries, err
	}
	entries, err = safefile.List(folder)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		return slices.ContainsFunc(found, func(f safefile.Finding) bool { return !f.Restored && filepath.Base(f.File) == e.Name() })
	}), err
}

// each visits the workbooks and sub-folders among the entries of a folder under
// root. What cannot be visited fails alone, until the whole drive seems frozen.
func (w *walk) each(ctx context.Context, root, folder string, entries []fs.DirEntry, exclusions []Exclusion, visit func(name string, entry fs.DirEntry) error) {
	for _, entry := range entries {
		if ctx.Err() != nil || w.frozen() != nil {
			break
		}
		name := filepath.Join(folder, entry.Name())
		path := filepath.Join(root, name)
		// No link or junction is a folder.
		wanted := entry.IsDir() || safefile.IsWorkbook(name) && !history.IsCopy(name)
		if !wanted || hidden(entry.Name()) || excluded(exclusions, name, entry.IsDir()) || w.isOurs(root, path, entry) {
			continue
		}
		if err := visit(name, entry); err != nil {
			w.fail(path, err)
		}
	}
}

// isOurs reports whether an entry under root is the report, or the top of another tree of the pass.
func (w *walk) isOurs(root, path string, entry fs.DirEntry) bool {
	o := &w.options
	if !entry.IsDir() {
		return o.Report != "" && w.mayBeReport(entry.Name()) && safefile.Same(path, o.Report)
	}
	return slices.ContainsFunc([]string{o.Folder, o.Out, o.Job.History.Folder}, func(top string) bool {
		return top != "" && top != root && safefile.Same(path, top)
	})
}

// mayBeReport goes by the name, which spares the drive a question about every other file.
func (w *walk) mayBeReport(name string) bool {
	if w.reportName == "" {
		w.reportName = filepath.Base(w.options.Report)
		if target, err := safefile.Within(func() (string, error) { return filepath.EvalSymlinks(w.options.Report) }); err == nil {
			w.reportName = filepath.Base(target)
		}
	}
	return strings.EqualFold(name, w.reportName) || strings.EqualFold(name, filepath.Base(w.options.Report))
}

func (w *walk) fail(path string, err error) {
	w.settled = append(w.settled, job.Failure(path, err, w.options.Job.Language))
	if safefile.Stalled(err) {
		w.stalls.Add(1)
	}
}

func (w *walk) add(t task, entry fs.DirEntry) error {
	info, err := safefile.Within(entry.Info)
	if safefile.Stalled(err) {
		return err
	}
	if t.memory = workerMemory; err == nil { // otherwise the worker will say what is wrong
		t.memory += memoryPerByte * info.Size()
	}
	w.tasks = append(w.tasks, t)
	return nil
}

// deliverNotes gives each note to the task of its file, or else an answer of its own.
func (w *walk) deliverNotes() {
	for i := range w.tasks {
		t := &w.tasks[i]
		t.notes = slices.Concat(w.notes[t.file], w.notes[t.output])
		delete(w.notes, t.file)
		delete(w.notes, t.output)
	}
	for file, notes := range w.notes {
		w.settled = append(w.settled, noted(job.Verdict(file, job.Ignored), notes))
	}
}

func noted(outcome job.Outcome, notes []string) job.Outcome {
	for _, note := range notes {
		outcome.Alert(note)
	}
	return outcome
}

// passOver settles a name that is not, or is no longer, an ordinary file on the
// drive. It is asked just before solving, since the walk may have been long ago.
func passOver(file string, options job.Options) (outcome job.Outcome, settled bool) {
	var reason string
	language := options.Language
	switch info, err := safefile.Within(func() (fs.FileInfo, error) { return os.Lstat(file) }); {
	case safefile.Stalled(err):
		return job.Failure(file, err, language), true
	case err == nil && !safefile.IsFile(info.Mode()):
		reason = language.Say(
			"This is a link or a special file, and batch takes only ordinary files.",
			"Это ссылка или специальный файл, а batch обрабатывает только обычные файлы.")
	case err == nil && options.SkipUnchanged && safefile.OnlineOnly(info):
		reason = language.Say(
			`The file is online only, and was not downloaded. To have it solved, mark it "Always keep on this device", or use --force.`,
			"Файл хранится только в облаке и не загружался. Чтобы он рассчитывался, выберите для него «Всегда сохранять на этом устройстве» или задайте --force.")
	case errors.Is(err, fs.ErrNotExist) && exists(filepath.Dir(file)):
		reason = language.Say("The file was moved or deleted during the pass.", "Во время прохода файл переместили или удалили.")
	default:
		return job.Outcome{}, false
	}
	return job.Verdict(file, job.Ignored, model.Problem{Severity: model.Warning, Message: reason}), true
}

func hidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || slices.Contains(systemFolders, strings.ToLower(name))
}

func exists(path string) bool {
	_, err := safefile.Stat(path)
	return err == nil
}
