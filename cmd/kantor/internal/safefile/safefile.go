// Package safefile replaces files that may be someone's only copy, on drives
// that other people and other runs are using.
//
// A file is never written into. The new version goes to a temporary file beside
// it, gets the old one's owner and permissions, is flushed to disk, and takes the
// old one's name in one rename, provided that nobody has saved or opened the old
// one meanwhile. Whenever the process or the drive dies, one whole version is
// therefore left: under the name or, where a rename takes two steps, in the temporary
// file, from which Sweep restores it. docs/unattended.md states the guarantees.
package safefile

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// Rules say what may be overridden in order to write.
type Rules struct {
	// StaleLock is the age past which a lock of Excel or LibreOffice is taken to
	// be left by a crash. Zero means never.
	StaleLock time.Duration
	// Patience is how long to wait for another run of Kantor.
	Patience time.Duration
	// TakeOwnership allows a new version that cannot keep the old one's owner.
	TakeOwnership bool
}

// Target is a file that this run alone may replace, until Release.
type Target struct {
	// Warnings say what Replace could not keep, such as the file's owner.
	Warnings []*Error

	given, path string // the name as given, and with links followed
	rules       Rules
	lock        *lock
	// stalled says that the drive has stopped answering, and is not to be waited for again.
	stalled bool
}

// Claim locks a file, which need not exist yet, against other runs. It fails if
// the file is open in an office program or cannot be replaced safely.
func Claim(ctx context.Context, path string, rules Rules) (*Target, error) {
	return guard(ctx, func(ctx context.Context) (*Target, error) { return claim(ctx, path, rules) }, (*Target).Release)
}

func claim(ctx context.Context, path string, rules Rules) (*Target, error) {
	t := &Target{given: path, path: followLinks(path), rules: rules}
	err := t.checkReplaceable()
	if err != nil {
		return nil, err
	}
	if t.lock, err = acquire(ctx, lockPath(t.path), rules.Patience); err != nil {
		return nil, cannotWrite(err)
	}
	if err := retryWhileHeld(func() error { return checkClosed(t.path) }); err != nil {
		t.lock.release()
		return nil, cannotWrite(err)
	}
	return t, nil
}

// Release lets other runs have the file.
func (t *Target) Release() {
	if t.stalled {
		go t.lock.release()
		return
	}
	// A lock that cannot be removed is taken over by the next run.
	_ = attempt(context.Background(), func(context.Context) error { t.lock.release(); return nil })
}

// followLinks gives the file that a link points to, so that the link stays one.
func followLinks(path string) string {
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			return resolved
		}
	}
	return path
}

func (t *Target) checkReplaceable() error {
	if err := inUse(t.given, t.rules.StaleLock); err != nil {
		return err
	}
	info, err := os.Lstat(t.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return cannotWrite(err)
	case !IsFile(info.Mode()):
		return notAFile(info)
	case info.Mode().Perm()&0o222 == 0 || !mayWrite(t.path):
		return refusal(
			"The file is read-only. Allow writing to it, or use --out to put the results in a copy.",
			"Файл доступен только для чтения. Разрешите запись в него или выведите результаты в копию ключом --out.")
	case linkCount(t.path, info) > 1:
		return refusal(
			"The file has other names (hard links), which a new version would leave behind. Make it a file of its own, or use --out to put the results in a copy.",
			"У файла есть другие имена (жёсткие ссылки), и под ними осталась бы старая версия. Сделайте его отдельным файлом или выведите результаты в копию ключом --out.")
	}
	return nil
}

// IsFile reports whether the mode is that of a file with content. That includes
// the files of cloud drives, which Windows calls irregular.
func IsFile(mode fs.FileMode) bool { return mode.Type()&^fs.ModeIrregular == 0 }

// Put writes a file whole, in place of any that has its name.
func Put(path string, write func(io.Writer) error) error { return put(path, true, write) }

// Create writes a new file whole, and fails if the name is taken.
func Create(path string, write func(io.Writer) error) error { return put(path, false, write) }

func put(path string, overwrite bool, write func(io.Writer) error) error {
	var old *Snapshot
	if _, err := Within(func() (fs.FileInfo, error) { return os.Lstat(path) }); Stalled(err) {
		return inFile(path, err)
	} else if err == nil && !overwrite {
		return inFile(path, refusal(
			"The file already exists, and was left as it is. Choose another name.",
			"Такой файл уже есть, и он оставлен как был. Выберите другое имя."))
	} else if err == nil {
		if old, err = Read(path); err != nil {
			return inFile(path, err)
		}
	}
	return Swap(path, old, Rules{Patience: time.Second, TakeOwnership: true}, write)
}

// Copy writes a new file that is no more readable than the one at original.
func Copy(path, original string, content []byte) error {
	target, err := Claim(context.Background(), path, Rules{Patience: time.Second, TakeOwnership: true})
	if err != nil {
		return err
	}
	defer target.Release()
	return target.replace(context.Background(), &replacement{like: original, write: func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}})
}

// Swap is Claim, Replace and Release in one.
func Swap(path string, old *Snapshot, rules Rules, write func(io.Writer) error) error {
	ctx := context.Background()
	target, err := Claim(ctx, path, rules)
	if err != nil {
		return inFile(path, err)
	}
	defer target.Release()
	return inFile(path, target.Replace(ctx, old, write))
}
