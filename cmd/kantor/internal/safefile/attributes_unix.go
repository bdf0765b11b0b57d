//go:build unix

package safefile

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// sambaList is where Samba keeps the Windows access list. Only root may set it.
const sambaList = "security.NTACL"

func createTemp(temp, like string) (*os.File, error) {
	mode := fs.FileMode(0o666)
	if like != "" {
		mode = 0o600 // nobody may open it before it has the old file's permissions
	}
	return os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
}

// copyAttributes gives temp the owner, group, mode and extended attributes of the
// file at path. On Linux the last include its access list. Nothing that already
// agrees is set, because many shares allow no such changes.
func copyAttributes(temp *os.File, path string, takeOwnership bool) (warnings []*Error, err error) {
	old, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	fresh, err := temp.Stat()
	if err != nil {
		return nil, err
	}
	want, have := old.Sys().(*syscall.Stat_t), fresh.Sys().(*syscall.Stat_t)
	ownerKept := want.Uid == have.Uid && want.Gid == have.Gid || temp.Chown(int(want.Uid), int(want.Gid)) == nil
	if !ownerKept && !takeOwnership {
		return nil, refusal(
			"This account cannot give a new version the file's owner and group. Run Kantor as the owner or as root, allow the change with --take-ownership, or use --out.",
			"Эта учётная запись не может сохранить владельца и группу файла. Запустите Kantor от имени владельца или root, разрешите замену ключом --take-ownership или задайте --out.")
	}
	// Any member of the group may keep that much.
	groupKept := ownerKept || want.Gid == have.Gid || temp.Chown(-1, int(want.Gid)) == nil
	sambaListLost, err := copyExtended(temp.Name(), path)
	switch {
	case err != nil:
		return nil, &fs.PathError{Op: "setxattr", Path: path, Err: err}
	case sambaListLost && !takeOwnership:
		return nil, refusal(
			"Only root can give a new version the Windows access list that Samba keeps for this file. Run Kantor as root or through the share, accept the loss with --take-ownership, or use --out.",
			"Сохранить список доступа Windows, который Samba ведёт для этого файла, может только root. Запустите Kantor от имени root или через общую папку, разрешите потерю ключом --take-ownership или задайте --out.")
	case sambaListLost:
		warnings = append(warnings, refusal(
			"The file has lost the Windows access list that Samba kept for it, which only root may set. Its Unix permissions now decide who may open it.",
			"Файл потерял список доступа Windows, который вела для него Samba: задать его может только root. Теперь доступ определяют права Unix."))
	}
	if fresh, err = temp.Stat(); err == nil && fresh.Mode() != old.Mode() {
		err = temp.Chmod(old.Mode())
	}
	if err != nil || ownerKept {
		return warnings, err
	}
	return append(warnings, newOwner()), keepAccess(temp.Name(), path, old, groupKept)
}

// keepAccess sees to it that whoever owned the file can still save it, and that no other group gains by the change.
func keepAccess(temp, path string, old fs.FileInfo, groupKept bool) error {
	group, others := old.Mode()>>3&7, old.Mode()&7
	const write = 2
	if admitFormerOwners(temp, path, old, groupKept) == nil || group&write != 0 && (groupKept || group == others) {
		return nil
	}
	return refusal(
		"Under another owner the file's author could no longer save it, and this drive keeps no access lists. Let the file's group write to it, run Kantor as the owner or as root, or use --out.",
		"При другом владельце автор больше не смог бы сохранять файл, а списков доступа на этом диске нет. Разрешите запись группе файла, запустите Kantor от имени владельца или root либо задайте --out.")
}

// confine makes a copy in another folder no more readable than the file at path,
// which a folder above it may shield.
func confine(temp *os.File, path string) error {
	info, err := temp.Stat()
	if err != nil {
		return err
	}
	mode, group, here := info.Mode().Perm(), info.Sys().(*syscall.Stat_t).Gid, fullPath(temp.Name())
	for folder := filepath.Dir(fullPath(path)); !strings.HasPrefix(here, strings.TrimSuffix(folder, "/")+"/"); folder = filepath.Dir(folder) {
		shield, err := os.Stat(folder)
		switch {
		case err != nil:
			return err
		case shield.Mode()&0o011 == 0o011:
		case shield.Mode()&0o010 != 0 && shield.Sys().(*syscall.Stat_t).Gid == group && !hasAccessList(folder) && !hasAccessList(path):
			mode &^= 0o007
		default:
			mode &^= 0o077
		}
		if folder == filepath.Dir(folder) {
			break
		}
	}
	if mode == info.Mode().Perm() {
		return nil
	}
	return temp.Chmod(mode)
}

func hasAccessList(path string) bool { return slices.Contains(extendedNames(path), accessList) }

func copyExtended(to, from string) (sambaListLost bool, err error) {
	names := extendedNames(from)
	if !slices.Contains(names, accessList) && hasAccessList(to) {
		// The folder's default list must not open the file to more people than before.
		if err := unix.Removexattr(to, accessList); err != nil {
			return false, err
		}
	}
	for _, name := range names {
		value, err := extended(from, name)
		if err != nil {
			return false, err
		}
		if have, err := extended(to, name); err == nil && bytes.Equal(have, value) {
			continue
		}
		// The system itself labels files under these prefixes, and may forbid us to.
		systemsOwn := strings.HasPrefix(name, "security.") || strings.HasPrefix(name, "com.apple.")
		err = unix.Setxattr(to, name, value, 0)
		if err != nil && !systemsOwn {
			return false, err
		}
		sambaListLost = sambaListLost || err != nil && name == sambaList
	}
	return sambaListLost, nil
}

// extendedNames is empty where the file system has no extended attributes.
func extendedNames(path string) []string {
	list, _ := sized(func(buffer []byte) (int, error) { return unix.Listxattr(path, buffer) })
	return strings.FieldsFunc(string(list), func(r rune) bool { return r == 0 })
}

func extended(path, name string) ([]byte, error) {
	return sized(func(buffer []byte) (int, error) { return unix.Getxattr(path, name, buffer) })
}

// sized makes a system call that tells the size of its answer when given no buffer.
func sized(call func(buffer []byte) (int, error)) ([]byte, error) {
	size, err := call(nil)
	if err != nil || size == 0 {
		return nil, err
	}
	buffer := make([]byte, size)
	if size, err = call(buffer); err != nil {
		return nil, err
	}
	return buffer[:size], nil
}
