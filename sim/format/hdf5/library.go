// Package hdf5 reads and writes numeric datasets through the system's libhdf5, version 1.10 or later, which it loads
// on first use and without cgo. Its functions are safe for concurrent use: calls into the library take turns.
package hdf5

import (
	"errors"
	"fmt"
	"runtime"
	"sync"
	"unsafe"

	"github.com/ebitengine/purego"
)

// ErrUnavailable is wrapped by every error that comes from the lack of a usable libhdf5.
var ErrUnavailable = errors.New("the HDF5 library is not available")

// Available returns nil if the library can be used, or else an error that says what to install.
func Available() error {
	_, err := load()
	return err
}

// id is the library's hid_t, a handle. It is negative after a failure, as is a status.
type id int64

// defaults is H5P_DEFAULT as a property list, H5S_ALL as a dataspace and H5E_DEFAULT as an error stack.
const defaults id = 0

// library holds the C functions and predefined types that the package uses.
type library struct {
	initialise      func() int32
	setErrorPrinter func(stack id, printer, data uintptr) int32
	walkErrors      func(stack id, direction int32, visit, data uintptr) int32
	release         func(object id) int32

	openFile   func(path string, flags uint32, access id) id
	createFile func(path string, flags uint32, creation, access id) id
	closeFile  func(file id) int32
	linkExists func(parent id, name string, access id) int32
	groupInfo  func(group id, info *groupInfo) int32
	linkName   func(parent id, group string, index, order int32, n uint64, dst *byte, size uintptr, access id) int

	openDataset  func(parent id, name string, access id) id
	datasetSpace func(dataset id) id
	datasetType  func(dataset id) id
	typeSize     func(datatype id) uintptr
	spacePoints  func(space id) int64
	spaceDims    func(space id, dims, maxDims *uint64) int32
	readDataset  func(dataset, memoryType, memorySpace, fileSpace, transfer id, dst unsafe.Pointer) int32

	createGroup     func(parent id, name string, link, creation, access id) id
	createSpace     func(rank int32, dims, maxDims *uint64) id
	createDataset   func(parent id, name string, fileType, space, link, creation, access id) id
	writeDataset    func(dataset, memoryType, memorySpace, fileSpace, transfer id, src unsafe.Pointer) int32
	copyType        func(original id) id
	setTypeSize     func(datatype id, size uintptr) int32
	setTypeCharset  func(datatype id, charset int32) int32
	createAttribute func(parent id, object, name string, fileType, space, creation, access, link id) id
	writeAttribute  func(attribute, memoryType id, src unsafe.Pointer) int32

	float64Type, int32Type, stringType id

	turn       sync.Mutex
	noteCause  uintptr // a C callback for walkErrors that sets innerCause
	innerCause string
}

func bind(name string) (*library, error) {
	handle, err := openLibrary(name)
	if err != nil {
		return nil, err
	}
	if err := checkVersion(handle); err != nil {
		return nil, err
	}
	l := new(library)
	for symbol, function := range map[string]any{
		"H5open": &l.initialise, "H5Idec_ref": &l.release,
		"H5Eset_auto2": &l.setErrorPrinter, "H5Ewalk2": &l.walkErrors,
		"H5Fopen": &l.openFile, "H5Fcreate": &l.createFile, "H5Fclose": &l.closeFile,
		"H5Lexists": &l.linkExists, "H5Gcreate2": &l.createGroup,
		"H5Gget_info": &l.groupInfo, "H5Lget_name_by_idx": &l.linkName,
		"H5Dopen2": &l.openDataset, "H5Dget_space": &l.datasetSpace, "H5Dread": &l.readDataset,
		"H5Dget_type": &l.datasetType, "H5Tget_size": &l.typeSize,
		"H5Dcreate2": &l.createDataset, "H5Dwrite": &l.writeDataset, "H5Screate_simple": &l.createSpace,
		"H5Sget_simple_extent_npoints": &l.spacePoints, "H5Sget_simple_extent_dims": &l.spaceDims,
		"H5Tcopy": &l.copyType, "H5Tset_size": &l.setTypeSize, "H5Tset_cset": &l.setTypeCharset,
		"H5Acreate_by_name": &l.createAttribute, "H5Awrite": &l.writeAttribute,
	} {
		address, err := findSymbol(handle, symbol)
		if err != nil {
			return nil, err
		}
		purego.RegisterFunc(function, address)
	}
	if l.initialise() < 0 {
		return nil, errors.New("it does not start")
	}
	for symbol, datatype := range map[string]*id{
		"H5T_NATIVE_DOUBLE_g": &l.float64Type, "H5T_NATIVE_INT32_g": &l.int32Type, "H5T_C_S1_g": &l.stringType,
	} {
		address, err := findSymbol(handle, symbol)
		if err != nil {
			return nil, err
		}
		*datatype = **(**id)(unsafe.Pointer(&address))
	}
	l.noteCause = purego.NewCallback(l.noteInnerCause)
	return l, nil
}

// checkVersion comes before the other symbols are sought, so that an old library is called old and not incomplete.
func checkVersion(handle uintptr) error {
	address, err := findSymbol(handle, "H5get_libversion")
	if err != nil {
		return err
	}
	var version func(major, minor, release *uint32) int32
	purego.RegisterFunc(&version, address)
	var major, minor, release uint32
	if version(&major, &minor, &release) < 0 {
		return errors.New("it does not start")
	}
	if major == 1 && minor < 10 { // whose handles have 32 bits
		return fmt.Errorf("version %d.%d.%d is older than 1.10", major, minor, release)
	}
	return nil
}

// do runs calls into the library, alone and with its printing of errors turned off. A thread-safe build keeps that
// setting and its error stack for each thread.
func (l *library) do(calls func() error) error {
	l.turn.Lock()
	defer l.turn.Unlock()
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	l.setErrorPrinter(defaults, 0, 0)
	return calls()
}
