package safefile

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Finding is a temporary file that may have been the only copy of somebody's work.
type Finding struct {
	// File is where it is now.
	File string
	// Restored says that it has its workbook's name again. Otherwise a person must look at it.
	Restored bool
	Note     *Error
}

// Sweep deals with what dead runs have left among a folder's entries. Some clients
// rename by deleting and then moving, so a temporary file may be all that remains of
// a workbook. It is deleted only if the workbook is seen to be there and whole.
// A leftover that does not bear its workbook's name may find it among the expected
// files. The error is that of a drive that does not answer.
func Sweep(ctx context.Context, folder string, entries []fs.DirEntry, expected ...string) (found []Finding, err error) {
	for _, entry := range entries {
		l, ours := parseLeftover(filepath.Join(folder, entry.Name()))
		if !ours || !IsFile(entry.Type()) {
			continue
		}
		for _, file := range expected {
			if name := filepath.Base(file); l.name == "" && keyOf(name) == l.key {
				l.name = name
			}
		}
		finding, err := guard(ctx, func(ctx context.Context) (*Finding, error) { return l.clear(ctx), nil }, nil)
		if err != nil {
			return found, err
		}
		if finding != nil {
			found = append(found, *finding)
		}
	}
	return found, nil
}

// SweepFolder is Sweep of a folder that has not been listed. One that is not there needs none.
func SweepFolder(ctx context.Context, folder string, expected ...string) ([]Finding, error) {
	entries, err := List(folder)
	if Stalled(err) {
		return nil, err
	}
	return Sweep(ctx, folder, entries, expected...)
}

// clear takes the lock that covers the file, which shows that its maker has lost that lock.
func (l leftover) clear(ctx context.Context) *Finding {
	lock, err := acquire(ctx, l.lockPath(), 0)
	if err == nil {
		defer lock.release()
	}
	if worded, ok := errors.AsType[*Error](err); ok && worded.Busy || ctx.Err() != nil {
		return nil
	}
	if l.suffix != tempSuffix {
		if err == nil && l.suffix == newSuffix {
			remove(l.path)
		}
		return nil
	}
	finding, err := l.settle(ctx, err)
	if err == nil || ctx.Err() != nil {
		return finding
	}
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = onPath.Err
	}
	return &Finding{File: l.path, Note: refusal(
		"An interrupted run left this temporary file, which may be the only copy of a workbook. Do not delete it: Kantor could not examine it now ({0}), and will try again.",
		"Этот временный файл остался от прерванного запуска и может быть единственной копией книги. Не удаляйте его: сейчас проверить его не удалось ({0}), Kantor повторит попытку.",
		err.Error())}
}

// settle deletes, restores or keeps a temporary file. Without the lock it only looks.
func (l leftover) settle(ctx context.Context, lockErr error) (*Finding, error) {
	if _, err := os.Lstat(l.path); errors.Is(err, fs.ErrNotExist) {
		return nil, nil // its run has finished meanwhile
	}
	workbook, present, err := l.workbook(ctx)
	if err != nil {
		return nil, err
	}
	if present {
		current, err := read(ctx, workbook)
		if err != nil {
			return nil, err
		}
		if !IsWorkbook(workbook) || wholeKind(ctx, current.Data) != "" {
			if lockErr == nil && progress(ctx) == nil {
				remove(l.path)
			}
			return nil, nil
		}
	}
	if lockErr != nil {
		return nil, lockErr
	}
	temp, err := read(ctx, l.path)
	if err != nil {
		return nil, err
	}
	extension := wholeKind(ctx, temp.Data)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case len(temp.Data) == 0: // which is a copy of nothing
		remove(l.path)
		return nil, nil
	case extension != "" && workbook != "" && !present && inUse(workbook, 0) == nil && l.moveTo(workbook) == nil:
		return &Finding{File: workbook, Restored: true, Note: refusal(
			"This workbook was missing, and has been RESTORED from the temporary file of an interrupted run. Check that it holds your latest changes.",
			"Эта книга пропала и ВОССТАНОВЛЕНА из временного файла прерванного запуска. Проверьте, есть ли в ней ваши последние изменения.")}, nil
	}
	return l.keep(workbook, extension)
}

func (l leftover) moveTo(path string) error {
	return retryWhileHeld(func() error { return renameNew(l.path, path) })
}

// workbook is the path of the file that the leftover was to replace, or "" if that is not known.
func (l leftover) workbook(ctx context.Context) (path string, present bool, err error) {
	folder := filepath.Dir(l.path)
	entries, err := list(ctx, folder)
	if err != nil {
		return "", false, err
	}
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return keyOf(e.Name()) != l.key })
	name := l.name
	// Where letter case counts, two files may have one key.
	if len(entries) == 1 && name == "" {
		name = entries[0].Name()
	}
	if name == "" {
		return "", false, nil
	}
	path = filepath.Join(folder, name)
	if _, err = os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return path, false, nil
	}
	return path, true, err
}

// keep gives the leftover a name that a person will see, and that says what it is.
func (l leftover) keep(workbook, extension string) (*Finding, error) {
	stem := "Recovered by Kantor"
	if name := filepath.Base(workbook); workbook != "" && len(name) < longestName/2 {
		stem += " - " + strings.TrimSuffix(name, filepath.Ext(name))
	}
	note := refusal(
		"An interrupted run left this workbook under a temporary name, and its original is missing or damaged. It may be THE ONLY COPY. Open it, and give it its proper name.",
		"Эта книга осталась под временным именем от прерванного запуска, а исходная пропала или повреждена. Возможно, это ЕДИНСТВЕННАЯ КОПИЯ. Откройте её и верните ей настоящее имя.")
	if extension == "" {
		extension, note = ".incomplete", refusal(
			"An interrupted run left this file, which is not a whole workbook, and its original is missing or damaged. Look for the original, or restore it from a backup, before you delete this.",
			"Этот файл остался от прерванного запуска и не является целой книгой, а исходный файл пропал или повреждён. Прежде чем удалять его, найдите исходный или восстановите его из резервной копии.")
	}
	for n, number := 2, ""; ; n, number = n+1, " ("+strconv.Itoa(n)+")" {
		path := filepath.Join(filepath.Dir(l.path), stem+number+extension)
		if err := l.moveTo(path); !errors.Is(err, fs.ErrExist) {
			return &Finding{File: path, Note: note}, err
		}
	}
}

// IsWorkbook reports whether a name has an extension that Kantor solves.
func IsWorkbook(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	return extension == ".xlsx" || extension == ".xlsm"
}

// wholeKind is the extension for a workbook's content, or "" unless every part has its right checksum.
func wholeKind(ctx context.Context, content []byte) string {
	const mostUnpacked = 4 << 30
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return ""
	}
	extension, left := "", uint64(mostUnpacked)
	for _, f := range archive.File {
		if f.UncompressedSize64 > left || progress(ctx) != nil {
			return ""
		}
		left -= f.UncompressedSize64
		var types bytes.Buffer
		to := io.Discard
		if strings.EqualFold(f.Name, "[Content_Types].xml") && f.UncompressedSize64 < sizeLimit {
			to, extension = &types, ".xlsx"
		}
		part, err := f.Open()
		if err == nil {
			_, err = io.Copy(to, part)
			part.Close()
		}
		if err != nil {
			return ""
		}
		if bytes.Contains(types.Bytes(), []byte("sheet.macroEnabled.main")) {
			extension = ".xlsm"
		}
	}
	return extension
}
