#include "io/core/wrong_format.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"

static const char *after_mark(const char *text)
{
    return strncmp(text, "\ufeff", 3) == 0 ? text + 3 : text;
}

/* It has no signature, but its size follows from the count of triangles after its header. */
static bool is_binary_stl(const unsigned char *bytes, size_t size)
{
    enum { HEADER = 80, COUNT = 4, TRIANGLE = 50 };
    if (size < HEADER + COUNT) {
        return false;
    }
    uint64_t triangles = 0;
    for (size_t i = COUNT; i-- > 0;) {
        triangles = triangles << 8U | bytes[HEADER + i];
    }
    return size == HEADER + COUNT + triangles * TRIANGLE;
}

const char *tp_wrong_format(const char *bytes, size_t size)
{
    static const struct {
        const char *start, *later, *kind;
    } signatures[] = {
        {"version https://git-lfs", "", "a Git LFS pointer (git lfs pull fetches the file itself)"},
        {"<!doctype html", "", "an HTML page (download the raw file instead)"},
        {"<html", "", "an HTML page (download the raw file instead)"},
        {"<?xml", "", "an XML document"},
        {"<svg", "", "an SVG image"},
        {"{\\rtf", "", "an RTF document (save it as plain text)"},
        {"%PDF-", "", "a PDF document"},
        {"solid", "facet normal", "an STL triangle mesh"},
        {"ply", "end_header", "a PLY polygon mesh"},
        {"glTF\x02", "", "a glTF triangle mesh"},
        {"# vtk DataFile", "", "a VTK data set"},
        {"# .PCD", "", "a PCD point cloud"},
        {"#VRML", "", "a VRML scene"},
        {"#Inventor", "", "an Open Inventor scene"},
        {"3D Geometry File Format", "", "a Rhino model (export it as STEP or IGES)"},
        {"\x89PNG", "", "a PNG image"},
        {"\u2030PNG", "", "a PNG image"}, /* once decoded as Windows-1252 */
        {"\xff\xd8\xff", "", "a JPEG image"},
        {"PK\x03\x04", "", "a ZIP archive (unpack it first)"},
        {"\3757zXZ", "", "an xz archive (unpack it first)"},
        {"BZh", "1AY&SY", "a bzip2 archive (unpack it first)"},
    };
    const char *start = after_mark(bytes);
    start += strspn(start, " \t\r\n");
    for (size_t i = 0; i < TP_COUNT(signatures); i++) {
        if (strncasecmp(start, signatures[i].start, strlen(signatures[i].start)) == 0 &&
            strstr(start, signatures[i].later)) {
            return signatures[i].kind;
        }
    }
    return is_binary_stl((const unsigned char *)bytes, size) ? "an STL triangle mesh" : NULL;
}

size_t tp_merge_conflict_line(const char *text)
{
    static const char marker[] = "<<<<<<< ";
    text = after_mark(text);
    const char *found = strstr(text, marker);
    while (found && found > text && found[-1] != '\n' && found[-1] != '\r') {
        found = strstr(found + 1, marker);
    }
    if (!found) {
        return 0;
    }
    size_t line = 1;
    for (; text < found; text++) {
        line += *text == '\n' || (*text == '\r' && text[1] != '\n') ? 1 : 0;
    }
    return line;
}
