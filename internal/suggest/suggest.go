// Package suggest words the error for a misspelt name.
package suggest

import (
	"fmt"
	"strings"
)

const (
	longestList = 16 // more valid names than this are not listed
	longestName = 60 // a longer name is cut short before it is compared or shown
)

// Unknown returns an error that says that name is no valid name of its kind, and offers the nearest that is.
func Unknown(kind, name string, valid []string) error {
	if len(name) > longestName {
		name = name[:longestName] + "..."
	}
	message := fmt.Sprintf("unknown %s %q", kind, name)
	if near := nearest(strings.ToLower(name), valid); near != "" {
		message += fmt.Sprintf(": did you mean %q?", near)
	}
	if len(valid) <= longestList {
		message += " (choose from " + strings.Join(valid, ", ") + ")"
	}
	return fmt.Errorf("%s", message)
}

// nearest returns the valid name closest to name, or "" if none is close. A key also matches by its last part alone,
// which finds one that was written under the wrong heading, and a name matches one that it begins.
func nearest(name string, valid []string) (best string) {
	least := 2 * (len(lastPart(name))/3 + 1)
	for _, v := range valid {
		d := min(2*distance(name, v), 2*distance(lastPart(name), lastPart(v))+1)
		if len(lastPart(name)) >= 3 && strings.HasPrefix(lastPart(v), lastPart(name)) {
			d = min(d, 3)
		}
		if d < least || d == least && best == "" {
			best, least = v, d
		}
	}
	return best
}

func lastPart(key string) string { return key[strings.LastIndexByte(key, '.')+1:] }

// distance counts the insertions, deletions, substitutions and swaps of neighbours that turn a into b.
func distance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], 1+d[i-2][j-2])
				}
			}
		}
	}
	return d[len(a)][len(b)]
}
