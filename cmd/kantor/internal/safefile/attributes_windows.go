package safefile

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"sync"
	"unsafe"

	"golang.org/x/sys/windows"
)

// createTemp encrypts the new version of an encrypted file from its first byte, and for the same people.
func createTemp(temp, like string) (*os.File, error) {
	if info, err := os.Stat(like); err != nil || attributesOf(info)&windows.FILE_ATTRIBUTE_ENCRYPTED == 0 {
		return os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	from, err := widePath(like)
	if err != nil {
		return nil, err
	}
	to, err := widePath(temp)
	if err != nil {
		return nil, err
	}
	duplicate := windows.NewLazySystemDLL("advapi32.dll").NewProc("DuplicateEncryptionInfoFile")
	if duplicate.Find() == nil {
		code, _, _ := duplicate.Call(uintptr(unsafe.Pointer(from)), uintptr(unsafe.Pointer(to)), windows.CREATE_NEW, windows.FILE_ATTRIBUTE_NORMAL, 0)
		if uint32(code) == 0 {
			return os.OpenFile(temp, os.O_WRONLY, 0)
		}
	}
	return nil, refusal(
		"Windows encrypts this file, and Kantor could not have a new version encrypted in the same way. Run Kantor as the file's owner, or use --out.",
		"Этот файл зашифрован средствами Windows, и зашифровать так же новую версию не удалось. Запустите Kantor от имени владельца файла или задайте --out.")
}

// copyAttributes gives temp the access list, owner, creation time, attributes, compression
// and named streams of the file at path. Only an account with the restore privilege
// may name another owner. Since the access list decides who may do what, a change
// of owner is reported and not refused: Excel makes the same one on every save.
func copyAttributes(temp *os.File, path string, _ bool) (warnings []*Error, err error) {
	enableRestorePrivilege()
	old, err := open(path, windows.READ_CONTROL|windows.FILE_READ_ATTRIBUTES, shareAll)
	if err != nil {
		return nil, err
	}
	defer old.Close()
	if err = copyBasics(temp, old); err == nil {
		err = copyStreams(temp.Name(), old)
	}
	if err == nil {
		var changed bool
		if changed, err = copySecurity(temp.Name(), old); changed {
			warnings = append(warnings, newOwner())
		}
	}
	if err != nil && !errors.As(err, new(*fs.PathError)) && !errors.As(err, new(*Error)) {
		err = &fs.PathError{Op: "copy attributes", Path: path, Err: err}
	}
	return warnings, err
}

// confine keeps a copy in another folder from ever inheriting that folder's access list.
func confine(temp *os.File, _ string) error {
	list, err := securityOf(temp.Name(), windows.DACL_SECURITY_INFORMATION)
	if noAccessLists(list, err) {
		return nil
	}
	if err == nil {
		err = list.SetControl(windows.SE_DACL_PROTECTED, windows.SE_DACL_PROTECTED)
	}
	if err == nil {
		// The entries are already the original's. A share that denied setting them denies this too.
		_ = setSecurity(temp.Name(), windows.WRITE_DAC, windows.DACL_SECURITY_INFORMATION, list)
	}
	return err
}

func noAccessLists(sd *windows.SECURITY_DESCRIPTOR, err error) bool {
	return errors.Is(err, windows.ERROR_NOT_SUPPORTED) || errors.Is(err, windows.ERROR_INVALID_FUNCTION) || err == nil && sd == nil
}

// enableRestorePrivilege switches on what administrators and backup operators
// have but do not use by default. For other accounts it does nothing.
var enableRestorePrivilege = sync.OnceFunc(func() {
	var token windows.Token
	if windows.OpenProcessToken(windows.CurrentProcess(), windows.TOKEN_ADJUST_PRIVILEGES, &token) != nil {
		return
	}
	defer token.Close()
	wanted := windows.Tokenprivileges{PrivilegeCount: 1}
	wanted.Privileges[0].Attributes = windows.SE_PRIVILEGE_ENABLED
	if windows.LookupPrivilegeValue(nil, windows.StringToUTF16Ptr("SeRestorePrivilege"), &wanted.Privileges[0].Luid) == nil {
		_ = windows.AdjustTokenPrivileges(token, false, &wanted, 0, nil, nil)
	}
})

func copyBasics(temp, old *os.File) error {
	const pinned = 0x80000 // a cloud drive's "Always keep on this device"
	const kept = pinned | windows.FILE_ATTRIBUTE_HIDDEN | windows.FILE_ATTRIBUTE_SYSTEM | windows.FILE_ATTRIBUTE_NOT_CONTENT_INDEXED
	var info windows.ByHandleFileInformation
	if err := windows.GetFileInformationByHandle(windows.Handle(old.Fd()), &info); err != nil {
		return err
	}
	if err := windows.SetFileTime(windows.Handle(temp.Fd()), &info.CreationTime, nil, nil); err != nil {
		return err
	}
	if info.FileAttributes&windows.FILE_ATTRIBUTE_COMPRESSED != 0 {
		compress(temp.Name())
	}
	name, err := widePath(temp.Name())
	if err != nil || info.FileAttributes&kept == 0 {
		return err
	}
	return windows.SetFileAttributes(name, info.FileAttributes&kept|windows.FILE_ATTRIBUTE_ARCHIVE)
}

// compress saves room where it can. Its failure harms nothing.
func compress(path string) {
	file, err := open(path, windows.GENERIC_READ|windows.GENERIC_WRITE, shareAll)
	if err != nil {
		return
	}
	defer file.Close()
	defaultFormat, returned := [2]byte{1}, uint32(0)
	_ = windows.DeviceIoControl(windows.Handle(file.Fd()), windows.FSCTL_SET_COMPRESSION, &defaultFormat[0], 2, nil, 0, &returned, nil)
}

// streamInfo is the head of the system's FILE_STREAM_INFO.
type streamInfo struct {
	next, nameBytes uint32
	_, _            int64
	name            [1]uint16
}

// copyStreams keeps, among others, the mark that a file came from the Internet.
func copyStreams(to string, old *os.File) error {
	const room = 64 << 10
	list := make([]uint64, room/8) // the system wants it aligned
	start := unsafe.Pointer(&list[0])
	if windows.GetFileInformationByHandleEx(windows.Handle(old.Fd()), windows.FileStreamInfo, (*byte)(start), room) != nil {
		return nil // this file system has no streams
	}
	for stream := (*streamInfo)(start); ; stream = (*streamInfo)(unsafe.Add(unsafe.Pointer(stream), stream.next)) {
		if name := windows.UTF16ToString(unsafe.Slice(&stream.name[0], stream.nameBytes/2)); name != "" && name != "::$DATA" {
			content, err := os.ReadFile(old.Name() + name)
			if err == nil {
				err = os.WriteFile(to+name, content, 0o666)
			}
			if err != nil {
				return err
			}
		}
		if stream.next == 0 {
			return nil
		}
	}
}

func copySecurity(to string, old *os.File) (ownerChanged bool, err error) {
	const (
		owner = windows.OWNER_SECURITY_INFORMATION
		group = windows.GROUP_SECURITY_INFORMATION
		list  = windows.DACL_SECURITY_INFORMATION
	)
	want, err := windows.GetSecurityInfo(windows.Handle(old.Fd()), windows.SE_FILE_OBJECT, owner|group|list)
	if noAccessLists(want, err) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	if err := keepInheritance(want); err != nil {
		return false, err
	}
	if setSecurity(to, windows.WRITE_DAC|windows.WRITE_OWNER, owner|group|list, want) == nil {
		return false, nil
	}
	// A share may deny us the right to set a list, and yet hand down the same one.
	listErr := setSecurity(to, windows.WRITE_DAC, list, want)
	have, err := securityOf(to, owner|list)
	if err != nil {
		return false, err
	}
	if listErr != nil && !sameList(want, have) {
		return false, refusal(
			"This account may not give a new version the file's access list. Give it Full control of the share, or use --out.",
			"Эта учётная запись не может сохранить список доступа файла. Дайте ей полный доступ к общей папке или задайте ключ --out.")
	}
	was, _, _ := want.Owner()
	is, _, _ := have.Owner()
	return was != nil && is != nil && !was.Equals(is), nil
}

// keepInheritance asks that entries marked as inherited stay so, and go on following the folder.
func keepInheritance(sd *windows.SECURITY_DESCRIPTOR) error {
	control, _, err := sd.Control()
	if err != nil || control&windows.SE_DACL_AUTO_INHERITED == 0 {
		return err
	}
	return sd.SetControl(windows.SE_DACL_AUTO_INHERIT_REQ, windows.SE_DACL_AUTO_INHERIT_REQ)
}

// setSecurity sets the parts exactly as given, with nothing merged in from the folder.
func setSecurity(path string, access uint32, parts windows.SECURITY_INFORMATION, sd *windows.SECURITY_DESCRIPTOR) error {
	file, err := open(path, access, shareAll)
	if err != nil {
		return err
	}
	defer file.Close()
	return windows.SetKernelObjectSecurity(windows.Handle(file.Fd()), parts, sd)
}

func securityOf(path string, parts windows.SECURITY_INFORMATION) (*windows.SECURITY_DESCRIPTOR, error) {
	file, err := open(path, windows.READ_CONTROL, shareAll)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return windows.GetSecurityInfo(windows.Handle(file.Fd()), windows.SE_FILE_OBJECT, parts)
}

// sameList compares the entries of two access lists, which in text are all that is in brackets.
func sameList(a, b *windows.SECURITY_DESCRIPTOR) bool {
	_, these, _ := strings.Cut(a.String(), "(")
	_, those, _ := strings.Cut(b.String(), "(")
	return these == those
}
