cimport cython

cdef int DEAD, EDGE, IGNORED, NO_MATCH, UNKNOWN
cdef unsigned int CHECKPOINT


@cython.locals(known="int[::1]", classes="int[::1]", index=Py_ssize_t, size=Py_ssize_t, character=Py_UCS4, code=int)
cpdef classify(str source, alphabet)


@cython.locals(
    careful=CarefulScan, targets="int[::1]", matches="int[::1]", codes="int[::1]", starts="int[::1]", ends="int[::1]",
    length=Py_ssize_t, start=Py_ssize_t, count=Py_ssize_t, room=Py_ssize_t, reached=Py_ssize_t, end=Py_ssize_t,
    cell=Py_ssize_t, state=int, found=int,
)
cpdef tuple scan(int[::1] classes, dfa, int illegal, long long max_errors)


@cython.final
cdef class CarefulScan:
    cdef int[::1] classes, targets, matches
    cdef object dfa
    cdef set failed
    cdef readonly Py_ssize_t end, reached, steps

    @cython.locals(found=int, at=Py_ssize_t, cell=Py_ssize_t, passed=list, state="long long", place="long long")
    cpdef int longest_match(self, Py_ssize_t start) except? -3
