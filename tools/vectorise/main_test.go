package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

const repository = "../.."

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, dir, name, text string) {
	t.Helper()
	must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
}

// scratchPackage returns an empty package's folder, in a module that has a copy of package simd.
func scratchPackage(t *testing.T) string {
	root := t.TempDir()
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile(filepath.Join(repository, name))
		must(t, err)
		write(t, root, name, string(text))
	}
	const simd = "physics/internal/simd"
	must(t, os.CopyFS(filepath.Join(root, simd), os.DirFS(filepath.Join(repository, simd))))
	dir := filepath.Join(root, "physics", "samples")
	must(t, os.Mkdir(dir, 0o755))
	return dir
}

func goCommand(dir string, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Dir = dir
	output, err := command.CombinedOutput()
	return string(output), err
}

func TestSamplesMatchPlainGo(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the kernels run on amd64")
	}
	t.Setenv("GOAMD64", "v1") // From v3 the compiler fuses operations in the plain kernels.
	dir := scratchPackage(t)
	must(t, os.CopyFS(dir, os.DirFS("testdata/samples")))
	write(t, dir, "random.go", randomKernels(18))
	must(t, run(dir, false, false))
	assembly, err := os.ReadFile(filepath.Join(dir, "vector_gen_amd64.s"))
	must(t, err)
	if overlapped := strings.Count(string(assembly), "\ntail:"); overlapped < 10 {
		t.Errorf("only %d of the samples have their passes overlapped", overlapped)
	}
	for _, args := range [][]string{{"vet"}, {"test"}, {"build", "-tags", "purego"}} {
		if output, err := goCommand(dir, args...); err != nil {
			t.Fatalf("go %s: %v\n%s", args, err, output)
		}
	}
	must(t, run(dir, true, false)) // The output is reproducible.
}

func TestStaleOutputIsCaught(t *testing.T) {
	const text = `package samples
type zone struct{ e, f [8]float64 }
//vector:kernel
func double(z *zone) { for l := range z.e { z.e[l] *= 2 } }
`
	dir := scratchPackage(t)
	write(t, dir, "k.go", text+"var broken int = missing()\n")
	if run(dir, true, false) == nil {
		t.Error("-check passed with no generated files")
	}
	must(t, run(dir, false, false))
	write(t, dir, "k.go", strings.Replace(text, "e, f", "f, e", 1))
	if run(dir, true, false) == nil {
		t.Error("-check passed after a field moved")
	}
	t.Setenv("GOARCH", "amd64")
	if output, err := goCommand(dir, "build"); err == nil || !strings.Contains(output, stubFile) {
		t.Errorf("the stale assembly was not refused by the compiler: %v\n%s", err, output)
	}
}

func TestRejections(t *testing.T) {
	cases := []struct{ statement, want string }{
		{"a[l] = a[l-1]", "one index only"},
		{"a[l] = a[0]", "one index only"},
		{"a[0] = b[l]", "only elements indexed"},
		{"a[l] = b[2*l]", "only integer arithmetic"},
		{"a[l] = b[n]", "an index must be"},
		{"a[l] = float64(l)", "must be a float64"},
		{"x += b[l]", "from one pass to the next"},
		{"l = 2", "from one pass to the next"},
		{"a[l] = sum", "is a sum"},
		{"sum *= b[l]", "is a sum"},
		{"a[l] = max(b[l], 0)", "cannot call max"},
		{"a[l] = global", "not a parameter"},
		{"global = a[l]", "package-level"},
		{"a[l] = forever(x)", "recursive"},
		{"a[l] = missing", "undefined: missing"},
		{"if l > 2 { a[l] = 0 }", "must be a float64"},
		{"if x > 0 { break }", "break is not supported"},
		{"if x > 0 { return }", "cannot return early"},
		{"c := a; if x > 0 { c = b }; c[l] = 1", "may depend on a condition"},
		{"for range 2 { a[l] = 0 }", "unsupported statement"},
	}
	for _, c := range cases {
		dir := t.TempDir()
		write(t, dir, "k.go", `package k
var global float64
//vector:kernel
func k(a, b []float64, x float64, n int) (sum float64) { for l := range n { _ = l
`+c.statement+`}; return }; func forever(x float64) float64 { return forever(x) }`)
		_, err := generateKernels(dir)
		if err == nil || !strings.Contains(err.Error(), "k.go:5:") || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q at k.go:5", c.statement, err, c.want)
		}
	}
}

// FuzzCompile checks that any loop body is either compiled or refused, without a panic.
func FuzzCompile(f *testing.F) {
	f.Add("a[l] = b[l+1] * p.x")
	f.Add("if v := *p; v.x < a[l] || !(x > 1) { sum += v.s[l] } else { continue }")
	f.Add("var u, v = pair(x); q := zone{x: u}; q.x -= v; p.next.e[l] = q.x")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, body string) {
		if strings.Contains(body, "import") {
			return
		}
		write(t, dir, "k.go", `package k
type zone struct { x float64; e [8]float64; s []float64; next *zone }
func pair(x float64) (float64, float64) { return x, -x }
//vector:kernel
func k(a, b []float64, p *zone, x float64, n int) (sum float64) { for l := range n { _ = l
`+body+"\n}; return }")
		if files, err := generateKernels(dir); err == nil && len(files[assemblyFile]) == 0 {
			t.Error("neither assembly nor an error")
		}
	})
}
