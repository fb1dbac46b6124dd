// Package document reads TOML into a tree that remembers its lines. It forgives what people type by hand, and refuses
// any character with which text could steer a terminal.
package document

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Kind is the shape of a value.
type Kind uint8

// The kinds.
const (
	Scalar Kind = iota
	List
	Table
)

// Value is a scalar, or holds others in the order in which they were written.
type Value struct {
	Kind  Kind
	Key   string // in its table, in lower case
	Line  int
	Text  string // of a scalar, on one line
	Items []*Value
}

// Get returns the member of a table that has a key, or nil.
func (v *Value) Get(key string) *Value {
	if i := slices.IndexFunc(v.Items, func(item *Value) bool { return item.Key == key }); i >= 0 {
		return v.Items[i]
	}
	return nil
}

// Error is a fault on a line.
type Error struct {
	Line  int
	Cause error
}

func (e *Error) Error() string { return fmt.Sprintf("%d: %v", e.Line, e.Cause) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// Errorf returns a fault on the value's line.
func (v *Value) Errorf(format string, values ...any) error {
	return &Error{v.Line, fmt.Errorf(format, values...)}
}

// steers reports whether a character is a control (C0, DEL or C1) or changes the direction of writing.
func steers(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }

// Harmless returns text with every character that could steer a terminal spelt out.
func Harmless(text string) string {
	var b strings.Builder
	for _, r := range text { // a stray byte becomes U+FFFD
		if steers(r) {
			fmt.Fprintf(&b, `\u%04X`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// refuseControls allows only the controls that are white space in a file.
func refuseControls(line int, text string) error {
	for _, r := range text {
		if steers(r) && r != '\n' && r != '\t' {
			return &Error{line, fmt.Errorf("the control character %U is not allowed; a backslash that is meant as itself "+
				"is written twice", r)}
		}
	}
	return nil
}

// Parse returns the top table of a document. Its error is an *Error.
func Parse(text string) (*Value, error) {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if at := strings.IndexFunc(line, func(r rune) bool { return steers(r) && r != '\t' }); at >= 0 {
			return nil, &Error{i + 1, fmt.Errorf("the control character %U is not allowed", []rune(line[at:])[0])}
		}
	}
	for {
		var r reader
		top, err := r.read(strings.Join(lines, "\n"))
		syntax, ok := errors.AsType[*unstable.ParserError](r.parser.Error())
		if !ok {
			return top, err
		}
		// The highlight is a slice of the document, so their capacities give its place.
		data := r.parser.Data()
		offset := min(max(cap(data)-cap(syntax.Highlight), 0), len(data)-1)
		n := strings.Count(string(data[:offset]), "\n")
		mended := mend(lines[n])
		switch {
		case mended != lines[n]:
			lines[n] = mended
		case !strings.ContainsAny(mended, `=["'`):
			return nil, &Error{n + 1, fmt.Errorf(`%.40q is not key = value; begin a comment with #, and put text of `+
				`several lines between """ and """`, strings.TrimSpace(mended))}
		default:
			return nil, &Error{n + 1, fmt.Errorf("not valid TOML: %s", syntax.Message)}
		}
	}
}

var (
	bareValue = regexp.MustCompile(`^([\w. \t-]+=[ \t]*)([^\s"'\[{#“”][^#]*)`)
	curled    = strings.NewReplacer("“", `"`, "”", `"`, "\u00a0", " ")
)

// mend returns a line that is not TOML with a word processor's quotes and spaces made plain, or else its value quoted.
func mend(line string) string {
	if plain := curled.Replace(line); plain != line {
		return plain
	}
	if m := bareValue.FindStringSubmatch(line); m != nil {
		return m[1] + strconv.Quote(strings.TrimSpace(m[2]))
	}
	return line
}

type reader struct {
	parser unstable.Parser
}

// read builds the tree once the whole text is known to be TOML, so that a line which can be mended is not judged first.
func (r *reader) read(text string) (*Value, error) {
	for r.parser.Reset([]byte(text)); r.parser.NextExpression(); {
		continue
	}
	if err := r.parser.Error(); err != nil {
		return nil, &Error{1, err}
	}
	top := &Value{Kind: Table, Line: 1}
	table := top
	for r.parser.Reset([]byte(text)); r.parser.NextExpression(); {
		var err error
		if node := r.parser.Expression(); node.Kind == unstable.KeyValue {
			err = r.assign(table, node)
		} else {
			table, err = r.heading(top, node)
		}
		if err != nil {
			return nil, err
		}
	}
	return top, nil
}

// descend follows a dotted key from a table. It returns what the key names, and whether that had to be made.
func (r *reader) descend(v *Value, node *unstable.Node) (_ *Value, isNew bool, _ error) {
	for parts := node.Key(); parts.Next(); {
		key, line := strings.ToLower(string(parts.Node().Data)), r.parser.Shape(parts.Node().Raw).Start.Line
		if v.Kind == List && len(v.Items) > 0 {
			v = v.Items[len(v.Items)-1]
		}
		if v.Kind != Table {
			return nil, false, twice(v, line)
		}
		if err := refuseControls(line, key); err != nil {
			return nil, false, err
		}
		member := v.Get(key)
		if isNew = member == nil; isNew {
			member = &Value{Kind: Table, Key: key, Line: line}
			v.Items = append(v.Items, member)
		}
		v = member
	}
	return v, isNew, nil
}

func (r *reader) line(node *unstable.Node) int {
	parts := node.Key()
	parts.Next()
	return r.parser.Shape(parts.Node().Raw).Start.Line
}

func twice(first *Value, line int) error {
	return &Error{line, fmt.Errorf("%.40q is set twice, first on line %d", first.Key, first.Line)}
}

// heading returns the table that [name] or [[name]] opens.
func (r *reader) heading(top *Value, node *unstable.Node) (*Value, error) {
	v, isNew, err := r.descend(top, node)
	switch {
	case err != nil:
		return nil, err
	case node.Kind == unstable.Table && v.Kind == Table:
		return v, nil
	case node.Kind == unstable.Table || !isNew && v.Kind != List:
		return nil, twice(v, r.line(node))
	}
	item := &Value{Kind: Table, Key: v.Key, Line: r.line(node)}
	v.Kind, v.Items = List, append(v.Items, item)
	return item, nil
}

func (r *reader) assign(table *Value, node *unstable.Node) error {
	v, isNew, err := r.descend(table, node)
	if err != nil {
		return err
	} else if !isNew {
		return twice(v, r.line(node))
	}
	return r.fill(v, node.Value())
}

func (r *reader) fill(v *Value, node *unstable.Node) (err error) {
	switch members := node.Children(); node.Kind {
	case unstable.InlineTable:
		for v.Kind = Table; err == nil && members.Next(); {
			err = r.assign(v, members.Node())
		}
	case unstable.Array:
		for v.Kind = List; err == nil && members.Next(); {
			item := &Value{Key: v.Key, Line: v.Line}
			if raw := members.Node().Raw; raw.Length > 0 {
				item.Line = r.parser.Shape(raw).Start.Line
			}
			v.Items, err = append(v.Items, item), r.fill(item, members.Node())
		}
	default:
		v.Kind, v.Text = Scalar, strings.Join(strings.FieldsFunc(string(node.Data), breaks), " ")
		err = refuseControls(v.Line, string(node.Data))
	}
	return err
}

// breaks reports whether a character is white space at which a line may be broken.
func breaks(r rune) bool { return unicode.IsSpace(r) && r != '\u00a0' }
