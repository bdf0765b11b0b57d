package safefile

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"golang.org/x/sys/windows"
)

func TestAFileHeldOpenIsBusy(t *testing.T) {
	path := oldFile(t)
	held, err := open(path, windows.GENERIC_READ|windows.GENERIC_WRITE, windows.FILE_SHARE_READ) // as Excel does
	must(t, err)
	wantError(t, Put(path, writing("new")), true, "Another program")
	must(t, held.Close())
	wantContent(t, path, "old")
	wantFiles(t, filepath.Dir(path), 1)
}

func TestAccessListAndAttributesAreKept(t *testing.T) {
	const parts = windows.OWNER_SECURITY_INFORMATION | windows.DACL_SECURITY_INFORMATION
	path := oldFile(t)
	list, err := windows.SecurityDescriptorFromString("D:P(A;;FA;;;WD)")
	must(t, err)
	must(t, setSecurity(path, windows.WRITE_DAC, windows.DACL_SECURITY_INFORMATION, list))
	must(t, windows.SetFileAttributes(windows.StringToUTF16Ptr(path), windows.FILE_ATTRIBUTE_HIDDEN))
	before, err := securityOf(path, parts)
	must(t, err)

	must(t, Put(path, writing("new")))
	after, err := securityOf(path, parts)
	must(t, err)
	if after.String() != before.String() {
		t.Errorf("security is %v, want %v", after, before)
	}
	info, err := os.Stat(path)
	must(t, err)
	if info.Sys().(*syscall.Win32FileAttributeData).FileAttributes&windows.FILE_ATTRIBUTE_HIDDEN == 0 {
		t.Error("the file is no longer hidden")
	}
}

func TestNamedStreamsAreKept(t *testing.T) {
	path := oldFile(t)
	if os.WriteFile(path+":Zone.Identifier", []byte("ZoneId=3"), 0o644) != nil {
		t.Skip("needs named streams, which this drive does not have")
	}
	must(t, Put(path, writing("new")))
	wantContent(t, path+":Zone.Identifier", "ZoneId=3")
}

func TestAFileThatOthersMayReplaceButIsOpenIsBusy(t *testing.T) {
	path := oldFile(t)
	held, err := open(path, windows.GENERIC_WRITE, shareAll)
	must(t, err)
	defer held.Close()
	_, err = Claim(t.Context(), path, Rules{})
	wantError(t, err, true, "Another program")
}

func TestTheLockIsHiddenAndTheWorkbookIsNot(t *testing.T) {
	hidden := func(path string) bool {
		info, err := os.Stat(path)
		must(t, err)
		return attributesOf(info)&windows.FILE_ATTRIBUTE_HIDDEN != 0
	}
	r := begin(t, oldFile(t))
	lockHidden := hidden(r.lock.path)
	must(t, r.finish(t.Context(), r.steps()))
	if !lockHidden || hidden(r.path) {
		t.Errorf("the lock is hidden: %t; the workbook: %t", lockHidden, hidden(r.path))
	}
}

type withAttributes struct {
	os.FileInfo
	attributes uint32
}

func (w withAttributes) Sys() any {
	return &syscall.Win32FileAttributeData{FileAttributes: w.attributes}
}

func TestOnlineOnlyFilesAreKnown(t *testing.T) {
	const placeholder, downloaded = 0x401620, 0x80420 // as OneDrive marks them
	if !OnlineOnly(withAttributes{attributes: placeholder}) || OnlineOnly(withAttributes{attributes: downloaded}) {
		t.Error("a placeholder is not told from a file on the disk")
	}
}
