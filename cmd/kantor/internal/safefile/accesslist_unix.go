//go:build unix

package safefile

import (
	"cmp"
	"encoding/binary"
	"io/fs"
	"slices"
	"syscall"

	"golang.org/x/sys/unix"
)

// accessList is the extended attribute in which Linux keeps a file's POSIX access
// list: a version, then the entries in the order of their tags.
const (
	accessList        = "system.posix_acl_access"
	accessListVersion = 2
)

type accessEntry struct {
	Tag, Rights uint16
	ID          uint32
}

const (
	tagOwner uint16 = 1 << iota
	tagUser
	tagOwningGroup
	tagGroup
	tagMask
	tagOthers

	noID = ^uint32(0)
)

// rightsOn is a file's access list, or what its mode comes to, with the mask applied and left out.
func rightsOn(path string, mode fs.FileMode) []accessEntry {
	group := uint16(mode >> 3 & 7)
	stored, _ := extended(path, accessList)
	entries := make([]accessEntry, len(stored)/8)
	if _, err := binary.Decode(stored[min(4, len(stored)):], binary.LittleEndian, entries); err != nil || len(entries) == 0 {
		return []accessEntry{{tagOwner, uint16(mode >> 6 & 7), noID}, {tagOwningGroup, group, noID}, {tagOthers, uint16(mode & 7), noID}}
	}
	for i, e := range entries {
		if e.Tag != tagOwner && e.Tag != tagOthers {
			entries[i].Rights &= group // the mode shows the mask there
		}
	}
	return slices.DeleteFunc(entries, func(e accessEntry) bool { return e.Tag == tagMask })
}

// admitFormerOwners names the old file's owner and group in the access list of its
// new version, which could not keep them, with the rights that they had.
func admitFormerOwners(temp, path string, old fs.FileInfo, groupKept bool) error {
	former := old.Sys().(*syscall.Stat_t)
	entries := rightsOn(path, old.Mode())
	find := func(tag uint16) int {
		return slices.IndexFunc(entries, func(e accessEntry) bool { return e.Tag == tag })
	}
	admit := func(tag uint16, id uint32, rights uint16) {
		entries = slices.DeleteFunc(entries, func(e accessEntry) bool { return e.Tag == tag && e.ID == id })
		entries = append(entries, accessEntry{tag, rights, id})
	}
	admit(tagUser, former.Uid, uint16(old.Mode()>>6&7))
	if i := find(tagOwningGroup); !groupKept && i >= 0 {
		rights := entries[i].Rights
		entries[i].Rights &= uint16(old.Mode() & 7) // our own group is among the others
		admit(tagGroup, former.Gid, rights)
	}
	mask := accessEntry{Tag: tagMask, ID: noID}
	for _, e := range entries {
		if e.Tag != tagOwner && e.Tag != tagOthers {
			mask.Rights |= e.Rights
		}
	}
	entries = append(entries, mask)
	slices.SortFunc(entries, func(a, b accessEntry) int { return cmp.Or(cmp.Compare(a.Tag, b.Tag), cmp.Compare(a.ID, b.ID)) })
	stored, err := binary.Append(binary.LittleEndian.AppendUint32(nil, accessListVersion), binary.LittleEndian, entries)
	if err != nil {
		return err
	}
	return unix.Setxattr(temp, accessList, stored, 0)
}
