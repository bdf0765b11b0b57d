package safefile

import (
	"errors"
	"io/fs"
	"os"

	"golang.org/x/sys/unix"
)

// renameNew is a rename that replaces nothing.
func renameNew(from, to string) error {
	err := unix.Renameat2(unix.AT_FDCWD, from, unix.AT_FDCWD, to, unix.RENAME_NOREPLACE)
	if errors.Is(err, unix.EINVAL) || errors.Is(err, unix.ENOSYS) || errors.Is(err, unix.EOPNOTSUPP) {
		return renameIfFree(from, to)
	}
	return err
}

// checkClosed fails if another program is known to have the file open for writing.
// Samba would let a rename replace it all the same.
func checkClosed(path string) error {
	const zfsMagic = 0x2fc12fc1
	var drive unix.Statfs_t
	if unix.Statfs(path, &drive) != nil {
		return nil
	}
	switch uint32(drive.Type) {
	case unix.CIFS_SUPER_MAGIC, unix.SMB2_SUPER_MAGIC:
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err == nil {
			file.Close()
		} else if heldOpen(err) {
			return err
		}
	case unix.EXT4_SUPER_MAGIC, unix.XFS_SUPER_MAGIC, unix.BTRFS_SUPER_MAGIC, unix.TMPFS_MAGIC, unix.OVERLAYFS_SUPER_MAGIC, zfsMagic:
		// On the server itself. A lease is denied while there is a writer, such as smbd for
		// its client. Network file systems deny one for other reasons too, and are not asked.
		file, err := os.Open(path)
		if err != nil {
			return nil
		}
		defer file.Close()
		if _, err := unix.FcntlInt(file.Fd(), unix.F_SETLEASE, unix.F_RDLCK); errors.Is(err, unix.EAGAIN) {
			return unix.EBUSY
		}
		_, _ = unix.FcntlInt(file.Fd(), unix.F_SETLEASE, unix.F_UNLCK)
	}
	return nil
}

// OnlineOnly reports whether reading a file would download it from a cloud drive. Linux does not tell.
func OnlineOnly(fs.FileInfo) bool { return false }
