//go:build unix

package safefile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

func openShared(path string) (*os.File, error) { return os.Open(path) }

func rename(from, to string) error { return unix.Rename(from, to) }

// renameIfFree stands in for a rename that replaces nothing, where the drive has none.
func renameIfFree(from, to string) error {
	switch _, err := os.Lstat(to); {
	case err == nil:
		return unix.EEXIST
	case !errors.Is(err, fs.ErrNotExist):
		return err
	}
	return unix.Rename(from, to)
}

// heldOpen reports a sharing violation, which only a mounted Windows share gives.
func heldOpen(err error) bool { return errors.Is(err, unix.EBUSY) || errors.Is(err, unix.ETXTBSY) }

func beingDeleted(error) bool { return false }

func mayWrite(path string) bool { return unix.Access(path, unix.W_OK) == nil }

func linkCount(_ string, info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Nlink) }

// markAlive takes a kernel lock, which ends with the process however that ends,
// and lets the runs of other users see it. Without either, alive does with less.
func markAlive(lock *os.File) {
	_ = unix.Flock(int(lock.Fd()), unix.LOCK_EX|unix.LOCK_NB)
	_ = lock.Chmod(0o644)
}

// publish closes a twin of the lock's descriptor. A client that uploads a file when it is
// closed does so now, for other machines to see, and not after the lock's removal.
func publish(lock *os.File) {
	if twin, err := unix.FcntlInt(lock.Fd(), unix.F_DUPFD_CLOEXEC, 0); err == nil {
		unix.Close(twin)
	}
}

// held reports whether the lock is still ours. It is not read, since some clients cannot remove a file that was read a moment ago.
func (l *lock) held() bool {
	ours, err := l.file.Stat()
	if err != nil {
		return false
	}
	there, err := os.Lstat(l.path)
	return err == nil && os.SameFile(ours, there)
}

// alive reports whether the process of this machine that made a lock still runs.
// Its number is the last resort, since numbers are used again.
func alive(lockPath string, pid int) bool {
	if file, err := os.Open(lockPath); err == nil {
		defer file.Close()
		err = unix.Flock(int(file.Fd()), unix.LOCK_SH|unix.LOCK_NB)
		if err == nil || errors.Is(err, unix.EWOULDBLOCK) {
			return err != nil
		}
	}
	return !errors.Is(unix.Kill(pid, 0), unix.ESRCH)
}

// removeAndClose keeps that order so that a lock is never there without its kernel lock.
func removeAndClose(file *os.File) {
	os.Remove(file.Name())
	file.Close()
}
