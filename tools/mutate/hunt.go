package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
)

// leakChecks are tests that don't count. They compare the solver with itself, or find that its totals balance, which
// they also do when a term is wrong on both sides.
const leakChecks = "VectorKernelsMatch|AreConserved$|AreBothConserved|KeepsItsAccounts|KeepsTheLedgers"

var firstFailure = regexp.MustCompile(`(?m)^--- FAIL: (\w+)`)

// hunt returns the test that catches each term, and prints it. A term's test of last time, if known, is tried first.
func (s suite) hunt(known map[string]string, out io.Writer) (map[string]string, error) {
	scratch, err := os.MkdirTemp("", "corebounce-mutate")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	binary, err := s.compile(scratch)
	if err != nil {
		return nil, err
	}
	if failed, err := s.test(binary, "", s.tests); err != nil {
		return nil, err
	} else if failed != "" {
		return nil, fmt.Errorf("%s fails with no term broken", failed)
	}

	catchers := map[string]string{}
	var failures error
	for k, m := range s.mutations {
		var failed string
		var err error
		if test := known[m.term]; test != "" {
			failed, err = s.test(binary, strconv.Itoa(k), "^"+test+"$")
		}
		if failed == "" && err == nil {
			failed, err = s.test(binary, strconv.Itoa(k), s.tests)
		}
		if failed == "" && err == nil {
			err = errors.New("no test fails")
		}
		if err != nil {
			failures, failed = errors.Join(failures, fmt.Errorf("%s: %s: %w", m.file, m.term, err)), "SURVIVED"
		} else {
			catchers[m.term] = failed
		}
		_, _ = fmt.Fprintf(out, "%s/%s: %s: %s\n", s.name, m.file, m.term, failed)
	}
	return catchers, failures
}

// compile builds the package's tests with all its mutations in a scratch folder, and returns the binary.
func (s suite) compile(scratch string) (string, error) {
	files, err := s.overlay()
	if err != nil {
		return "", err
	}
	dir, err := filepath.Abs(s.dir)
	if err != nil {
		return "", err
	}
	replace := map[string]string{}
	for name, text := range files {
		replace[filepath.Join(dir, name)] = filepath.Join(scratch, name)
		err = errors.Join(err, os.WriteFile(filepath.Join(scratch, name), []byte(text), 0o666))
	}
	overlay, binary := filepath.Join(scratch, "overlay.json"), filepath.Join(scratch, "test.exe")
	data, jsonErr := json.Marshal(struct{ Replace map[string]string }{replace})
	if err := errors.Join(err, jsonErr, os.WriteFile(overlay, data, 0o666)); err != nil {
		return "", err
	}
	build := exec.Command("go", "test", "-c", "-vet=off", "-overlay", overlay, "-o", binary)
	if build.Dir = dir; s.kernels {
		build.Args = append(build.Args, "-tags", "purego")
	}
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("the mutations don't compile: %w\n%s", err, output)
	}
	return binary, nil
}

// test runs the quick tests that match a pattern on one mutant, and returns the first that fails, if any.
func (s suite) test(binary, mutant, pattern string) (string, error) {
	command := exec.Command(binary, "-test.failfast", "-test.timeout=10m", "-test.run="+pattern, "-test.skip="+leakChecks)
	command.Dir, command.Env = s.dir, append(os.Environ(), mutantVariable+"="+mutant, "COREBOUNCE_LONG=")
	output, err := command.CombinedOutput()
	if match := firstFailure.FindSubmatch(output); match != nil {
		return string(match[1]), nil
	} else if err != nil {
		return "", fmt.Errorf("the tests ended without a verdict: %w\n%.1000s", err, output)
	}
	return "", nil
}
