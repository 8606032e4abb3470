/* As much of Python's configuration for 64-bit Windows as its other headers need to compile. */
#include <stdint.h>

#define MS_WINDOWS
#define MS_WIN32
#define MS_WIN64
#define NT_THREADS
#define Py_ENABLE_SHARED
#define HAVE_DECLSPEC_DLL
#define HAVE_ERRNO_H
#define HAVE_PY_SSIZE_T
#define HAVE_SYS_STAT_H
#define HAVE_WCHAR_H
#define SIZEOF_INT 4
#define SIZEOF_LONG 4
#define SIZEOF_LONG_LONG 8
#define SIZEOF_SIZE_T 8
#define SIZEOF_VOID_P 8
#define SIZEOF_WCHAR_T 2
#define PY_SSIZE_T_MAX INT64_MAX

typedef int64_t Py_ssize_t;
