package safefile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Runs of Kantor keep out of each other's way with a lock file beside the
// workbook, since exclusive creation is all that every kind of share offers. The
// lock names its machine and process. On that machine the system tells at once
// whether the holder lives; from any other, the lock counts until it has gone
// without renewal for lockExpiry. A holder that was wrongly taken for dead sees
// so before its rename, and writes nothing.
const (
	lockRenewal = 15 * time.Second
	lockExpiry  = 2 * time.Minute
	// signingTime is how long a new lock may stay empty before its maker is taken for dead.
	signingTime = time.Second
	lockPoll    = 10 * time.Millisecond
)

var thisMachine = sync.OnceValue(func() string {
	name, err := os.Hostname()
	if err != nil || name == "" {
		return "?"
	}
	return name
})

type lock struct {
	path      string
	file      *os.File
	signature []byte
	stop      chan struct{}
	done      sync.WaitGroup
}

// acquire takes the lock at path, clearing one whose holder is dead.
func acquire(ctx context.Context, path string, patience time.Duration) (*lock, error) {
	for start := time.Now(); progress(ctx) == nil; time.Sleep(lockPoll) {
		l, err := createLock(path)
		waited := time.Since(start)
		if !errors.Is(err, fs.ErrExist) {
			if beingDeleted(err) && waited < signingTime {
				continue
			}
			return l, err
		}
		h := readHolder(path)
		if h.dead(path) && h.evict(path) {
			continue
		}
		if h.machine != "" && waited >= patience || waited > max(patience, 4*signingTime) {
			return nil, h.busy()
		}
	}
	return nil, ctx.Err()
}

func createLock(path string) (*lock, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return nil, err
	}
	l := &lock{path: path, file: file, stop: make(chan struct{})}
	markAlive(file)
	l.signature = fmt.Appendf(nil, "%s\n%d\n%d\n%s\n", thisMachine(), os.Getpid(), time.Now().Unix(), token())
	if _, err := file.Write(l.signature); err != nil {
		l.release()
		return nil, err
	}
	publish(file)
	l.done.Go(l.renew)
	return l, nil
}

// renew rewrites the lock now and then, so that the drive stamps it with its own clock.
func (l *lock) renew() {
	ticker := time.NewTicker(lockRenewal)
	defer ticker.Stop()
	for {
		select {
		case <-l.stop:
			return
		case <-ticker.C:
			if _, err := l.file.WriteAt(l.signature, 0); err == nil {
				_ = l.file.Sync() // at worst the lock expires, which held notices
			}
		}
	}
}

// signed reports whether the file under the lock's name bears our signature.
func (l *lock) signed() bool {
	content, _, _ := peek(l.path)
	return bytes.Equal(content, l.signature)
}

func (l *lock) release() {
	close(l.stop)
	l.done.Wait()
	if l.held() {
		removeAndClose(l.file)
	} else {
		l.file.Close()
	}
	// Some clients cannot remove a file while it is open.
	if l.signed() {
		remove(l.path)
	}
}

// holder is what a lock file says. Its machine is "" if it is unsigned or unreadable.
type holder struct {
	machine  string
	pid      int
	since    time.Time
	readable bool
	info     fs.FileInfo // nil if the lock is gone
}

func readHolder(path string) holder {
	content, info, readable := peek(path)
	h := holder{info: info, readable: readable}
	if lines := strings.Split(string(content), "\n"); len(lines) > 3 {
		seconds, _ := strconv.ParseInt(lines[2], 10, 64)
		h.pid, _ = strconv.Atoi(lines[1])
		h.machine, h.since = lines[0], time.Unix(seconds, 0)
	}
	return h
}

func (h holder) dead(path string) bool {
	switch {
	case h.info == nil:
		return false
	case h.readable && h.machine == "":
		return h.olderThan(path, signingTime)
	case h.machine == thisMachine() && !alive(path, h.pid):
		return true
	}
	return h.olderThan(path, lockExpiry)
}

// olderThan goes by the drive's clock, which it reads off a fresh file, because
// the clocks of two machines may be hours apart.
func (h holder) olderThan(path string, age time.Duration) bool {
	probe, err := os.OpenFile(newPath(path), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return false
	}
	defer remove(probe.Name())
	probe.Close()
	now, err := os.Lstat(probe.Name())
	return err == nil && now.ModTime().Sub(h.info.ModTime()).Abs() > age
}

// evict removes the lock, unless another run has been quicker and made its own.
func (h holder) evict(path string) bool {
	now, err := os.Lstat(path)
	return err == nil && sameVersion(h.info, now) && os.Remove(path) == nil
}

func (h holder) busy() error {
	if h.machine == "" {
		return busy(
			"Another run of Kantor is working on the file. Try again later.",
			"С файлом работает другой запуск Kantor. Повторите попытку позже.")
	}
	return busy(
		"Another run of Kantor (process {0} on {1}) has been working on the file since {2}. Try again later.",
		"С файлом с {2} работает другой запуск Kantor (процесс {0} на {1}). Повторите попытку позже.",
		strconv.Itoa(h.pid), h.machine, stamp(h.since))
}
