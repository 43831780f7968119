cimport cython

cdef int ACCEPT, VALUE_BITS, VALUE_MASK


@cython.final
cdef class Cells:
    cdef long long width, mask
    cdef object compute
    cdef long long[::1] slots

    @cython.locals(key="long long", slot="long long", value="long long")
    cdef inline int get(self, int row, int column) except -1


@cython.locals(
    starts="int[::1]", symbols="int[::1]", stack="int[::1]", parse="int[::1]",
    height=Py_ssize_t, size=Py_ssize_t, room=Py_ssize_t, length=Py_ssize_t, position=Py_ssize_t,
    column=int, symbol=int, production=int, first=int, last=int,
    slots="long long[::1]", width="long long", mask="long long", key="long long", slot="long long",
)
cpdef tuple predict(Cells cells, bodies, int start, int[::1] codes, int[::1] columns, Py_ssize_t count)


@cython.locals(
    stack="int[::1]", reductions="int[::1]",
    top=Py_ssize_t, size=Py_ssize_t, room=Py_ssize_t, length=Py_ssize_t, position=Py_ssize_t,
    state=int, column=int, action=int, production=int,
)
cpdef tuple shift_reduce(
    Cells cells, int[::1] lengths, int[::1] heads, int[::1] codes, int[::1] columns, Py_ssize_t count
)
