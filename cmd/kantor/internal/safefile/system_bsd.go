//go:build unix && !linux

package safefile

import "io/fs"

func renameNew(from, to string) error { return renameIfFree(from, to) }

// checkClosed has no means to tell that another program has the file open.
func checkClosed(string) error { return nil }

// OnlineOnly reports whether reading a file would download it from a cloud drive. Only Windows is asked.
func OnlineOnly(fs.FileInfo) bool { return false }
