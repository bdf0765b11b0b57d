package safefile

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"path/filepath"
	"regexp"
	"strings"
)

// Beside a file NAME, with KEY a hash of that name, a run makes
//
//	.~kantor-KEY.lock             its lock,
//	~kantor-KEY-TOKEN-NAME.tmp    the version that is to replace the file,
//	~kantor-KEY-TOKEN.new         a file that replaces nothing, and so is nobody's only copy.
//
// What is to be renamed must not begin with a dot: Samba would call it Hidden, and
// that would pass to the workbook. A NAME that does not fit is left out. The first release
// wrote .~kantor-KEY-TOKEN.tmp for both kinds, and shares the lock's name.
const (
	lockPrefix, lockSuffix = ".~kantor-", ".lock"
	tempPrefix             = "~kantor-"
	tempSuffix, newSuffix  = ".tmp", ".new"
	keyBytes               = 8
	// longestName is what file systems allow, in bytes.
	longestName = 255
)

// keyOf fits however long the name is, and is the same in whatever letter case another machine spells it.
func keyOf(name string) string {
	key := sha256.Sum256([]byte(strings.ToLower(name)))
	return hex.EncodeToString(key[:keyBytes])
}

func token() string {
	var random [keyBytes]byte
	rand.Read(random[:])
	return hex.EncodeToString(random[:])
}

func lockPath(path string) string {
	folder, name := filepath.Split(path)
	return folder + lockPrefix + keyOf(name) + lockSuffix
}

// tempPath is a fresh name for the next version of the file at path.
func tempPath(path string) string {
	folder, name := filepath.Split(path)
	start := tempPrefix + keyOf(name) + "-" + token()
	if named := start + "-" + name + tempSuffix; len(named) <= longestName {
		return folder + named
	}
	return folder + start + tempSuffix
}

// newPath is a fresh name for a file that replaces nothing, under the lock at lockPath.
func newPath(lockPath string) string {
	folder, name := filepath.Split(lockPath)
	return folder + strings.TrimSuffix(name[1:], lockSuffix) + "-" + token() + newSuffix
}

// leftover is what the name of one of our files says.
type leftover struct {
	path, key string
	// suffix tells its kind, and name is that of the user's file, or "".
	suffix, name string
}

func (l leftover) lockPath() string {
	return filepath.Join(filepath.Dir(l.path), lockPrefix+l.key+lockSuffix)
}

// parseLeftover knows exactly the names above.
func parseLeftover(path string) (l leftover, ours bool) {
	name := filepath.Base(path)
	if !strings.HasPrefix(strings.TrimPrefix(name, "."), tempPrefix) {
		return l, false
	}
	m := regexp.MustCompile(`(?s)^\.?~kantor-([0-9a-f]{16})(?:\.lock|-[0-9a-f]{16}(?:\.new|(?:-(.+))?\.tmp))$`).FindStringSubmatch(name)
	if m == nil || m[2] != "" && keyOf(m[2]) != m[1] {
		return l, false
	}
	return leftover{path: path, key: m[1], suffix: filepath.Ext(name), name: m[2]}, true
}

// MayBeOnlyCopy reports whether a name is that of a temporary file which Sweep would have to examine.
func MayBeOnlyCopy(name string) bool {
	l, ours := parseLeftover(name)
	return ours && l.suffix == tempSuffix
}
