package safefile

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"
)

// Replace puts what write produces in the file's place, if the file still holds
// old. With old nil there must be no file yet.
func (t *Target) Replace(ctx context.Context, old *Snapshot, write func(io.Writer) error) error {
	r := &replacement{old: old, write: write}
	if old != nil {
		r.like = t.path
	}
	return t.replace(ctx, r)
}

func (t *Target) replace(ctx context.Context, r *replacement) error {
	r.Target, r.rename = t, rename
	err := attempt(ctx, func(ctx context.Context) error { return r.run(ctx, r.steps()) })
	if t.stalled = Stalled(err); err == nil {
		t.Warnings = r.warnings
	}
	return err
}

// replacement is one Replace under way.
type replacement struct {
	*Target
	old *Snapshot
	// like is the file whose permissions the new one gets, or "".
	like   string
	write  func(io.Writer) error
	rename func(from, to string) error

	ctx context.Context
	// temp is nil once it is not ours to remove.
	temp     *os.File
	written  int64
	warnings []*Error
}

// steps lists the stages of a write. Only the last one touches the user's file.
// The folder is not flushed afterwards: a rename lost with the power leaves the
// old version, whole.
func (r *replacement) steps() []func() error {
	return []func() error{r.create, r.inherit, r.fill, r.flush, r.close, r.swap}
}

func (r *replacement) run(ctx context.Context, steps []func() error) error {
	r.ctx = ctx
	defer r.discard()
	for _, step := range steps {
		if err := progress(ctx); err != nil {
			return err
		}
		if err := step(); err != nil {
			return cannotWrite(err)
		}
	}
	return nil
}

func (r *replacement) create() (err error) {
	name := newPath(r.lock.path)
	if r.old != nil {
		name = tempPath(r.path)
	}
	r.temp, err = createTemp(name, r.like)
	return err
}

func (r *replacement) inherit() (err error) {
	if r.like == "" {
		return nil
	}
	r.warnings, err = copyAttributes(r.temp, r.like, r.rules.TakeOwnership)
	switch {
	case err == nil && r.old == nil:
		return confine(r.temp, r.like)
	case err != nil && r.old != nil && r.old.Outdated():
		return savedMeanwhile()
	}
	return err
}

func (r *replacement) fill() error {
	buffered := bufio.NewWriter(r)
	if err := r.write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// Write adds to the temporary file, in pieces that each count as progress.
func (r *replacement) Write(p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var more int
		more, err = r.temp.Write(p[n:min(len(p), n+chunkBytes)])
		n, err = n+more, cmp.Or(err, progress(r.ctx))
	}
	r.written += int64(n)
	return n, err
}

func (r *replacement) flush() error { return r.temp.Sync() }

// close counts as a step because a share may report a full disk only then, or not at all.
func (r *replacement) close() error {
	if err := r.temp.Close(); err != nil {
		return err
	}
	info, err := os.Lstat(r.temp.Name())
	if err == nil && info.Size() != r.written {
		return &fs.PathError{Op: "write", Path: r.path, Err: io.ErrShortWrite}
	}
	return err
}

func (r *replacement) swap() error {
	return retryWhileHeld(func() error {
		if err := cmp.Or(r.checkUndisturbed(), progress(r.ctx)); err != nil {
			return err
		}
		if err := r.rename(r.temp.Name(), r.path); err != nil {
			return r.afterFailedRename(err)
		}
		r.temp = nil
		return nil
	})
}

// afterFailedRename looks at what became of the file. A client that renames by
// deleting and then moving may have done half of it, and the temporary file is then the only copy.
func (r *replacement) afterFailedRename(cause error) error {
	if r.old == nil {
		return &fs.PathError{Op: "rename", Path: r.path, Err: cause}
	}
	// An interrupt must not cut this short.
	if r.old.checkCurrent(context.WithoutCancel(r.ctx), r.path) == nil {
		if heldOpen(cause) {
			return cause
		}
		e := refusal(
			"The file could not be replaced, and nothing was changed: {0}. Check that nobody has it open, and that its folder allows renaming and deleting.",
			"Не удалось заменить файл, ничего не изменено: {0}. Проверьте, не открыт ли он и разрешено ли в его папке переименовывать и удалять файлы.", cause.Error())
		e.cause = cause
		return e
	}
	temp := r.temp.Name()
	if r.temp = nil; renameNew(temp, r.path) == nil {
		return nil
	}
	return refusal(
		"The drive failed while the file was being replaced ({0}), and the file MAY BE MISSING. If so, it is whole in {1}: do not delete that. The next run in this folder puts it back.",
		"При замене файла отказал диск ({0}), и файл МОГ ПРОПАСТЬ. В таком случае он целиком сохранён в {1}: не удаляйте его. Следующий запуск в этой папке вернёт его на место.",
		cause.Error(), filepath.Base(temp))
}

// checkUndisturbed is the last look before the rename.
func (r *replacement) checkUndisturbed() error {
	if !r.lock.held() {
		return busy(
			"Another run of Kantor has taken the file over, or its folder is gone. Try again later.",
			"Файл перехватил другой запуск Kantor, либо его папка недоступна. Повторите попытку позже.")
	}
	if err := inUse(r.given, r.rules.StaleLock); err != nil {
		return err
	}
	if r.old != nil {
		return cmp.Or(checkClosed(r.path), r.old.checkCurrent(r.ctx, r.path))
	}
	_, err := os.Lstat(r.path)
	switch {
	case err == nil:
		return savedMeanwhile()
	case errors.Is(err, fs.ErrNotExist):
		return nil
	}
	return err
}

// discard removes the temporary file, unless it has become the user's or may be
// their only copy. If that fails too, Sweep will.
func (r *replacement) discard() {
	if r.temp != nil {
		r.temp.Close()
		remove(r.temp.Name())
	}
}

// retryWhileHeld outwaits virus scanners and indexers, which on Windows hold
// every fresh file open for a moment. So does a client that closes files in the
// background, and it may know no better word for that than an input/output error.
func retryWhileHeld(try func() error) error {
	const patience = time.Second
	err := try()
	for pause, start := 5*time.Millisecond, time.Now(); (heldOpen(err) || errors.Is(err, syscall.EIO)) && time.Since(start) < patience; pause *= 2 {
		time.Sleep(pause)
		err = try()
	}
	return err
}

// remove deletes a file of ours. What it cannot, a later Sweep will.
func remove(path string) { _ = retryWhileHeld(func() error { return os.Remove(path) }) }
