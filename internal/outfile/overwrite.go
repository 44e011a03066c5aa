package outfile

import (
	"cmp"
	"io"
	"os"
)

// overwrite gives a file new content in place, for when renaming would lose its other
// names, its owner or its attributes, or is not allowed.
//
// It writes first what lies past the old end. A full disk or a limit on the size of
// files shows there, while the old content can still be had back by cutting that off.
// Only a crash or a fault of the disk can then leave the file half written.
func overwrite(path string, content io.ReaderAt, size int64) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(copyOver(f, content, size), f.Close())
}

func copyOver(f *os.File, content io.ReaderAt, size int64) error {
	copyPart := func(start, end int64) error {
		_, err := io.Copy(io.NewOffsetWriter(f, start), io.NewSectionReader(content, start, end-start))
		return err
	}
	oldSize, err := f.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	shared := min(oldSize, size)
	if err := copyPart(shared, size); err != nil {
		_ = f.Truncate(oldSize) // the first error says more
		return err
	}
	if err := copyPart(0, shared); err != nil {
		return err
	}
	return f.Truncate(size)
}
