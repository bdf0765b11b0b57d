package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"golang.org/x/sys/windows"
)

const shareAll = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE

// widePath spells a path for the system, in the form that has no limit of 260 characters.
func widePath(path string) (*uint16, error) {
	path, err := filepath.Abs(path)
	switch {
	case err != nil:
		return nil, err
	case strings.HasPrefix(path, `\\?\`) || strings.HasPrefix(path, `\\.\`):
	case strings.HasPrefix(path, `\\`):
		path = `\\?\UNC` + path[1:]
	default:
		path = `\\?\` + path
	}
	return windows.UTF16PtrFromString(path)
}

func open(path string, access, share uint32) (*os.File, error) {
	name, err := widePath(path)
	if err == nil {
		var handle windows.Handle
		handle, err = windows.CreateFile(name, access, share, nil, windows.OPEN_EXISTING, 0, 0)
		if err == nil {
			return os.NewFile(uintptr(handle), path), nil
		}
	}
	return nil, &fs.PathError{Op: "open", Path: path, Err: err}
}

// tryOpen tells whether the file could be opened so.
func tryOpen(path string, access, share uint32) error {
	file, err := open(path, access, share)
	if err != nil {
		return err
	}
	return file.Close()
}

// openShared opens a file for reading without standing in the way of Excel's
// saving, which renames it.
func openShared(path string) (*os.File, error) { return open(path, windows.GENERIC_READ, shareAll) }

// rename is one step. ReplaceFile would copy the attributes for us, but it moves
// the old file away first, and a crash just then leaves nothing under the name.
func rename(from, to string) error {
	err := move(from, to, windows.MOVEFILE_REPLACE_EXISTING)
	if errors.Is(err, windows.ERROR_ACCESS_DENIED) && !errors.Is(tryOpen(to, windows.DELETE, shareAll), windows.ERROR_ACCESS_DENIED) {
		// We have the right to replace the file, so the denial means that it is open.
		return windows.ERROR_SHARING_VIOLATION
	}
	return err
}

// renameNew is a rename that replaces nothing.
func renameNew(from, to string) error { return move(from, to, 0) }

func move(from, to string, flags uint32) error {
	source, err := widePath(from)
	if err != nil {
		return err
	}
	target, err := widePath(to)
	if err != nil {
		return err
	}
	return windows.MoveFileEx(source, target, flags|windows.MOVEFILE_WRITE_THROUGH)
}

// checkClosed fails if another program writes to the file, or forbids others to.
// Samba would let a rename replace it all the same.
func checkClosed(path string) error {
	if err := tryOpen(path, windows.FILE_WRITE_DATA|windows.DELETE, windows.FILE_SHARE_READ|windows.FILE_SHARE_DELETE); heldOpen(err) {
		return err
	}
	return nil
}

func attributesOf(info fs.FileInfo) uint32 {
	if data, ok := info.Sys().(*syscall.Win32FileAttributeData); ok {
		return data.FileAttributes
	}
	return 0
}

// OnlineOnly reports whether reading a file would download it from a cloud drive or an archive.
func OnlineOnly(info fs.FileInfo) bool {
	return attributesOf(info)&(windows.FILE_ATTRIBUTE_RECALL_ON_DATA_ACCESS|windows.FILE_ATTRIBUTE_OFFLINE) != 0
}

func heldOpen(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION)
}

// beingDeleted reports what creating a file gives while another of its name is on its way out.
func beingDeleted(err error) bool {
	return errors.Is(err, windows.ERROR_ACCESS_DENIED) || errors.Is(err, windows.ERROR_DELETE_PENDING)
}

func mayWrite(path string) bool {
	return !errors.Is(tryOpen(path, windows.FILE_WRITE_DATA, shareAll), windows.ERROR_ACCESS_DENIED)
}

func linkCount(path string, _ fs.FileInfo) int {
	file, err := open(path, windows.FILE_READ_ATTRIBUTES, shareAll)
	if err != nil {
		return 1
	}
	defer file.Close()
	var info windows.ByHandleFileInformation
	if windows.GetFileInformationByHandle(windows.Handle(file.Fd()), &info) != nil {
		return 1
	}
	return int(info.NumberOfLinks)
}

// markAlive only hides the lock: the holder's open handle is the mark.
func markAlive(lock *os.File) {
	if name, err := widePath(lock.Name()); err == nil {
		_ = windows.SetFileAttributes(name, windows.FILE_ATTRIBUTE_HIDDEN)
	}
}

// publish has nothing to do, since Windows lets other machines read what is written to a share.
func publish(*os.File) {}

// held reports whether the lock is still ours. It goes by the signature, since some drives give files no ID.
func (l *lock) held() bool { return l.signed() }

// alive reports whether anybody has the lock open for writing. Windows closes
// the handles of a process however it ends.
func alive(lockPath string, _ int) bool {
	return tryOpen(lockPath, windows.GENERIC_READ, windows.FILE_SHARE_READ|windows.FILE_SHARE_DELETE) != nil
}

// removeAndClose has to close first. That cannot cost the next holder its lock,
// since its open handle forbids the removal.
func removeAndClose(file *os.File) {
	file.Close()
	os.Remove(file.Name())
}
